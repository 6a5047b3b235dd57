export type { Scope } from "@/db/transaction";
export { changeEmail, pendingEmail, requestEmailChange } from "./change-email";
export { changePassword } from "./change-password";
export { confirmAccount, isConfirmationLink } from "./confirmation";
export { composeAccountMail } from "./mail";
export { requestLink } from "./link-requests";
export { currentRevision, logIn, logInWithCode, logOut, scopeOfLogIn, type LogInFailure } from "./log-ins";
export { isResetLink, resetPassword } from "./password-reset";
export { isRegistrationOpen, register } from "./registration";
export { LIFETIMES, pruneTokens } from "./tokens";
export { LATEST_DAY_END, updatePreferences } from "./preferences";
export { emailInput, foldCase, isAddress } from "./email-addresses";
export { API_TOKEN_PREFIX, createApiToken, scopeOfApiToken } from "./api-tokens";
export { deviceName, listAccess, logOutOthers, revokeAccess, type Access } from "./devices";
export {
  beginSecondFactor,
  disableSecondFactor,
  enableSecondFactor,
  getSecondFactor,
  renewRecoveryCodes,
  withBothFactors,
  type SecondFactor,
} from "./second-factor";
