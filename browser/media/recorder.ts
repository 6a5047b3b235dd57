export interface Recording {
  /** Resolves once `onEnd` has had it. */
  stop: () => Promise<void>;
  discard: () => void;
}

/** The first plays in every browser and in Day One. */
const TYPES = {
  "audio/mp4;codecs=mp4a.40.2": "m4a",
  "audio/ogg;codecs=opus": "ogg",
  "audio/webm;codecs=opus": "webm",
};

const PROBLEMS: Partial<Record<string, string>> = {
  NotAllowedError:
    "The browser does not let this site use the microphone. Allow it beside the address, and try again.",
  NotFoundError: "This device has no microphone.",
};

/** `onEnd` gets the sound, also when the microphone is unplugged, or nothing if it was discarded. */
export async function record(
  onEnd: (sound: File | undefined) => void,
): Promise<Recording | { problem: string }> {
  if (!isSecureContext)
    return { problem: "A browser gives its microphone only to an https:// address, or to localhost." };
  try {
    const stream = await navigator.mediaDevices.getUserMedia({ audio: true });
    const [mimeType, extension = "m4a"] =
      Object.entries(TYPES).find(([type]) => MediaRecorder.isTypeSupported(type)) ?? [];
    const recorder = new MediaRecorder(stream, { mimeType, audioBitsPerSecond: 64_000 });
    const pieces: Blob[] = [];
    let isKept = true;
    recorder.ondataavailable = ({ data }) => pieces.push(data);
    const ended = new Promise<void>((resolve) => {
      recorder.onstop = () => {
        for (const track of stream.getTracks()) track.stop();
        onEnd(
          isKept ? new File(pieces, `Voice memo.${extension}`, { type: mimeType ?? "audio/mp4" }) : undefined,
        );
        resolve();
      };
    });
    // In one piece, the browser can write the length into the file.
    recorder.start();
    return {
      stop: () => (recorder.stop(), ended),
      discard() {
        isKept = false;
        recorder.stop();
      },
    };
  } catch (error) {
    return {
      problem:
        PROBLEMS[(error as Error).name] ??
        "The microphone could not be started. Another program may have it.",
    };
  }
}
