export { listPhotos, type DatedPhoto } from "./gallery";
export { addPhoto, getPhoto, getPhotoFile, storePhoto } from "./photos";
export { pictureType } from "./develop";
