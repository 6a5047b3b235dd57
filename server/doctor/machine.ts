import { formatSize } from "@/core/text/plain";
import { settings } from "@/runtime/settings";
import moment from "moment-timezone";
import type pg from "pg";
import { freeBytes, sizeOfBackup, SPARE_BYTES } from "../backup/room";
import { fault, sound, type Finding } from "./finding";

const OLDEST_RULES_YEARS = 2;

/** The command does not start on one that is too old. */
export function checkNode(): Finding {
  return sound(`${process.versions.node}, on ${process.platform} ${process.arch}.`);
}

export function checkZoneRules(): Finding {
  const version = moment.tz.dataVersion;
  return new Date().getFullYear() - parseInt(version) > OLDEST_RULES_YEARS
    ? fault(
        `${version} is years old, so some local times may be wrong. Update Commonplace, which carries them.`,
      )
    : sound(`${version}, which came with this release.`);
}

export async function checkDisk(client: pg.ClientBase | undefined): Promise<Finding> {
  const { dataDir, databaseFolder, backups } = settings();
  const free = freeBytes(dataDir);
  if (databaseFolder && free < SPARE_BYTES)
    return fault(`Only ${formatSize(free)} is free for ${dataDir}. Make room, or nothing more can be saved.`);
  const [size, freeThere] = [client ? await sizeOfBackup(client) : 0, freeBytes(backups.folder)];
  if (backups.everyHours > 0 && size + SPARE_BYTES > freeThere)
    return fault(
      `A backup may take ${formatSize(size)}, and ${backups.folder} has ${formatSize(freeThere)} free. Make room, or set BACKUP_DIR to another disk.`,
    );
  return sound(
    `${formatSize(free)} is free for ${dataDir}.${databaseFolder ? "" : " The disk of the database at DATABASE_URL cannot be seen from here."}`,
  );
}
