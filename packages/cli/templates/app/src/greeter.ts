import { Component, property } from '@adzuki/core';

@Component()
export class Audience {
  name(): string {
    return 'world';
  }
}

@Component({ deps: [property('greeting.word'), Audience] })
export class Greeter {
  constructor(
    private readonly word: string,
    private readonly audience: Audience,
  ) {}

  greet(): string {
    return `${this.word}, ${this.audience.name()}!`;
  }
}
