// Runs in the photo worker.
import readExif from "exif-reader";
import sharp from "sharp";
import type { CameraFacts } from "@/core/diary/entry";

/** A camera whose clock was never set says 1970, or nothing but zeros. */
const EARLIEST_YEAR = 1971;

export async function cameraFactsOf(bytes: Buffer): Promise<CameraFacts> {
  try {
    const { exif } = await sharp(bytes, { limitInputPixels: false }).metadata();
    const { Photo, GPSInfo: gps = {} } = exif ? readExif(exif) : {};
    // The library gives the camera's clock as if it were UTC.
    const clock = Photo?.DateTimeOriginal;
    const year = clock instanceof Date ? clock.getUTCFullYear() : 0;
    const iso = clock && year >= EARLIEST_YEAR && year < 9999 ? clock.toISOString() : undefined;
    const [latitude, longitude] = [
      degreesOf(gps.GPSLatitude, gps.GPSLatitudeRef),
      degreesOf(gps.GPSLongitude, gps.GPSLongitudeRef),
    ];
    // One with no fix says 0, 0.
    const isOnEarth =
      Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude !== 0 || longitude !== 0);
    return {
      ...(iso && { takenAt: { date: iso.slice(0, 10), time: iso.slice(11, 16) } }),
      ...(isOnEarth && { position: { latitude, longitude } }),
    };
  } catch {
    return {};
  }
}

function degreesOf([degrees = NaN, minutes = 0, seconds = 0]: number[] = [], side = ""): number {
  return Number((degrees + minutes / 60 + seconds / 3600).toFixed(6)) * (/[SW]/.test(side) ? -1 : 1);
}
