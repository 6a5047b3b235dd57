/** Names who a request is meant for, so that a tab left open never writes into the diary of whoever logs in next. */
export const USER_HEADER = "X-Commonplace-User";
