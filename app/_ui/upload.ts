export interface UploadReply {
  status: number;
  body: unknown;
}

/** `fetch` cannot say how much has been sent. */
export function upload(
  method: string,
  url: string,
  body: XMLHttpRequestBodyInit,
  onProgress: (fraction: number) => void,
): Promise<UploadReply> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method, url);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
    request.onload = () => resolve({ status: request.status, body: request.response });
    request.onerror = request.onabort = () => reject(new Error("The upload failed."));
    request.send(body);
  });
}
