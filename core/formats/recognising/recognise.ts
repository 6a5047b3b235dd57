import { MANIFEST } from "../archive-format";
import type { Bytes } from "../files/bytes";
import { openingOfMember, Unpacker, type Member } from "../files/unpacker";
import { Unreadable } from "../files/unreadable";
import { Source, type SourceFile, type TextFile } from "../source";
import { APP_FORMATS, archive, GENERAL_FORMATS, type Format } from "./formats";
import { refusalByOpening, refusalByPaths, REFUSED_FORMATS, type Refusal } from "./refusals";
import { setAsideAs } from "./set-aside";

export type Claimant = Format | Refusal;

export interface Recognised {
  source: Source;
  format: Format;
}

/** Of each kind of file, so that the one JSON among ten thousand texts is looked at. */
const FILES_SAMPLED = { ofAKind: 100, kinds: 100 };
const DEEPEST_ARCHIVE = 3;

const MEDIA =
  /\.(jpe?g|png|gif|webp|hei[cf]|tiff?|bmp|svg|mp[34]|m4[av]|mov|aac|caf|3gp|wav|ogg|webm|pdf|base|canvas)$/i;
const PACKED = /\.(zip|tar|t?gz|docx?|xlsx?)$/i;

/** Opens what was sent, for as long as `work` takes. An archive inside it is opened only if nothing around it is a diary. */
export async function withRecognised<T>(
  bytes: Bytes,
  filename: string,
  work: (recognised: Recognised) => Promise<T> | T,
): Promise<T> {
  if (bytes.size === 0) throw new Unreadable("is empty");
  const unpacker = new Unpacker(bytes.size);
  try {
    const unpacked = await unpacker.membersOf(bytes, filename);
    let members = unpacked ?? [{ path: filename, size: bytes.size, open: () => bytes.range(0, bytes.size) }];
    for (let depth = 1; ; depth++) {
      const source = new Source(filename, Boolean(unpacked), members);
      const claims = await claimsOn(source);
      const format = claims.find((one) => "load" in one);
      if (format) return await work({ source, format });
      const refusal = (claims[0] as Refusal | undefined)?.refusal ?? refusalByPaths(source);
      const inner = unpacked && !refusal ? await withInnerOpened(members, unpacker) : undefined;
      if (!inner) throw new Unreadable(refusal ?? (await refusalOfUnknown(source)));
      if (depth === DEEPEST_ARCHIVE)
        throw new Unreadable(`has archives more than ${depth} deep, one in another`, true);
      members = inner;
    }
  } finally {
    await unpacker.close();
  }
}

/** The formats that its files are in, that of the most first. What an app keeps beside its entries counts for nothing. */
export async function claimsOn(source: Source): Promise<Claimant[]> {
  const votes: { claimant: Claimant; path: string; weight: number }[] = [];
  for (const [file, weight] of sampleOf(source)) {
    const text = await textOrCause(file);
    if (text instanceof Unreadable) {
      if (text.message.includes("damaged") && source.files.length === 1) throw text;
      continue;
    }
    const claimants = claimantsOf(text, source);
    if (claimants.includes(archive)) return claimants;
    votes.push(...claimants.map((claimant) => ({ claimant, path: file.path, weight })));
  }
  const apps = APP_FORMATS.filter((format) => votes.some(({ claimant }) => claimant === format));
  const totals = new Map<Claimant, number>();
  for (const { claimant, path, weight } of votes)
    if (
      !apps.some((app) => app !== claimant && app.ownFiles?.test(path) && !apps.includes(claimant as Format))
    )
      totals.set(claimant, (totals.get(claimant) ?? 0) + weight);
  return [...totals].sort((a, b) => b[1] - a[1]).map(([claimant]) => claimant);
}

export function claimantsOf(file: TextFile, source: Source): Claimant[] {
  const claims = ({ recognises }: Claimant): boolean => recognises(file, source);
  const particular = [...APP_FORMATS, ...REFUSED_FORMATS].filter(claims);
  return particular.length > 0 ? particular : GENERAL_FORMATS.filter(claims);
}

export function mayHoldEntries(file: SourceFile, source: Source): boolean {
  return !source.isArchive || !(MEDIA.test(file.path) || PACKED.test(file.path) || setAsideAs(file, source));
}

export function isPacked({ path }: SourceFile): boolean {
  return PACKED.test(path);
}

export function textOrCause(file: SourceFile): Promise<TextFile | Unreadable> {
  return file.asText().catch((error: unknown) => {
    if (error instanceof Unreadable) return error;
    throw error;
  });
}

/** Each with the number of files that it stands for. */
function sampleOf(source: Source): [SourceFile, number][] {
  const kinds = new Map<string, SourceFile[]>();
  for (const file of source.files.filter((one) => mayHoldEntries(one, source))) {
    const { path } = file;
    const kind = path.endsWith(MANIFEST)
      ? ""
      : `${path.split("/").length} ${/\.\w{1,8}$/.exec(path)?.[0] ?? ""}`;
    const alike = kinds.get(kind) ?? [];
    kinds.set(kind, alike);
    alike.push(file);
  }
  return [...kinds.values()].slice(0, FILES_SAMPLED.kinds).flatMap((files) => {
    const step = Math.ceil(files.length / FILES_SAMPLED.ofAKind);
    return files.filter((_, at) => at % step === 0).map((file): [SourceFile, number] => [file, step]);
  });
}

/** Nothing, if none of them is an archive. */
async function withInnerOpened(members: Member[], unpacker: Unpacker): Promise<Member[] | undefined> {
  const inner: (Member[] | undefined)[] = [];
  for (const member of members)
    inner.push(
      MEDIA.test(member.path) || (/\.(md|txt|json|html|xml)$/i.test(member.path) && members.length > 1)
        ? undefined
        : await unpacker.opened(member),
    );
  return inner.some(Boolean) ? members.flatMap((member, at) => inner[at] ?? member) : undefined;
}

/** Of an archive, it goes by the largest file that is no picture. */
async function refusalOfUnknown(source: Source): Promise<string> {
  const rankOf = (file: SourceFile): number =>
    MEDIA.test(file.path) && !/\.pdf$/i.test(file.path) ? -1 : file.size;
  const [file] = source.files.toSorted((a, b) => rankOf(b) - rankOf(a));
  if (!file) return "is an archive with no files in it";
  const setAside = setAsideAs(file, source);
  const text = await textOrCause(file);
  const refusal = setAside
    ? `is ${setAside}, and so is passed over. Send it by itself`
    : refusalByOpening(
        await openingOfMember({ open: () => file.open() }),
        text instanceof Unreadable ? text.message : undefined,
      );
  return source.isArchive ? `has no diary in it. Of its files, ${file.path.slice(-100)} ${refusal}` : refusal;
}
