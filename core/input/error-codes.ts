import type { Forbidden, Invalid } from "./result";

/** The API's error codes, each with its HTTP status. */
export const STATUSES = {
  unauthenticated: 401,
  wrong_origin: 403,
  forbidden: 403,
  sealed: 403,
  not_found: 404,
  stale: 409,
  rewound: 409,
  revoked: 410,
  too_large: 413,
  over_quota: 413,
  bad_range: 416,
  invalid: 422,
  throttled: 429,
  internal: 500,
  unavailable: 503,
};

export type ErrorCode = keyof typeof STATUSES;

export function errorCodeOf(refusal: Forbidden | Invalid): ErrorCode {
  if (refusal.kind === "forbidden") return refusal.isSealed ? "sealed" : "forbidden";
  return refusal.tooLarge ? "too_large" : "invalid";
}
