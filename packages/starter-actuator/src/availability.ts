import type { AppObserver } from '@adzuki/boot';

/** Knows whether the app has started and has not begun to stop. */
export class Availability implements AppObserver {
  isRunning = false;

  started(): void {
    this.isRunning = true;
  }

  stopping(): void {
    this.isRunning = false;
  }
}
