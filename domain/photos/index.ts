export { listPhotos, type DatedPhoto } from "./gallery";
export { addPhoto, getPhoto, getPhotoFile } from "./photos";
