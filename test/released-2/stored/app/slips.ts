import { defineApp } from '@adzuki/boot';
import { bean, Component } from '@adzuki/core';

abstract class Clock {
  abstract now(): number;
}

const clock = bean({ provides: Clock, useValue: { now: () => 0 } });

@Component()
class Forgetful implements Clock {
  now(): number {
    return 1;
  }
}

@Component({ standalone: true })
class Stopwatch implements Clock {
  now(): number {
    return 2;
  }
}

@Component({ deps: [Clock] })
class Alarm {
  constructor(
    readonly clock: Clock,
    readonly spare: Clock,
  ) {}
}

export default defineApp({ beans: [clock, Forgetful, Alarm] });

export const meant = defineApp({ beans: [clock, Stopwatch] });
