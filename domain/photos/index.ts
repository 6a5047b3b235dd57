export { listPhotos } from "./gallery";
export { addPhoto, getPhoto, getPhotoFile, photoFileInput, storePhoto } from "./photos";
