import { Component } from '@adzuki/core';
import { Greeter } from 'acme-greeter';

export class Desk {
  constructor(greeter) {
    this.greeter = greeter;
  }

  receive(name) {
    return this.greeter.greet(name);
  }
}
Component({ deps: [Greeter] })(Desk);
