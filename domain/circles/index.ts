export { getCircle, usualName, type Circle } from "./circle";
export {
  createCircle,
  deleteCircle,
  expireInCircles,
  listCircles,
  UNREAD_COUNTED,
  updateCircle,
} from "./circles";
export {
  acceptInvitation,
  composeInvitation,
  findOffer,
  INVITATION_PATH,
  invite,
  listInvitations,
  withdrawInvitation,
  type Offer,
} from "./invitations";
export { listMembers, markRead, removeMember, setDisplayName } from "./members";
export type { Message } from "./message";
export { deleteMessage, editMessage, listMessages, postMessage } from "./messages";
export { everyOwnMessage, keepInDiary, ownPicture } from "./own-messages";
export { getPicture } from "./pictures";
export { watchWithCircles, type CircleEvent, type StreamEvent } from "./watch";
