import type { ContentfulStatusCode } from 'hono/utils/http-status';

import { ViewerError } from '../core/errors.js';

/** A request that the server will not carry out, and what to answer. */
export class Refusal extends ViewerError {
  constructor(
    readonly status: ContentfulStatusCode,
    code: string,
    message: string,
  ) {
    super({ code, message });
  }
}
