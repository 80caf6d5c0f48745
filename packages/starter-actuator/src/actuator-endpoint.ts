import { type Token, token } from '@adzuki/core';

/** Answers `GET <base-path>/<id>` with JSON, behind the guard, if `management.endpoints.include` has its id or `*`. */
export interface ActuatorEndpoint {
  /** Lower-case letters and digits, with hyphens between words. No other endpoint may have it. */
  readonly id: string;
  /**
   * Gives plain data, or a promise of it, for each request and in that request's scope. Secrets in it are masked, and no
   * getter or `toJSON` is called. If it throws, the answer is 500 and the reason goes only to the log.
   */
  read(): unknown;
}

/** The key of the singletons that add an endpoint to the actuator. */
export const ActuatorEndpoint: Token<ActuatorEndpoint> = token.for('adzuki.actuator.ActuatorEndpoint');
