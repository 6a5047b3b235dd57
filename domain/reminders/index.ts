export { composeReminder } from "./mail";
export { queueReminders } from "./schedule";
export { unsubscribe } from "./unsubscribe";
