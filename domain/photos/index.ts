export { listPhotos } from "./gallery";
export { addPhoto, getPhoto, getPhotoFile, photoFileInput, putPhoto, storePhoto } from "./photos";
