// Ways to take results away.

import { toast } from "./toast";

/** The longest side and the area of a canvas that every browser allows. */
const LONGEST_SIDE = 16_000;
const LARGEST_AREA = 16_000_000;

export function save(name: string, contents: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveSvg(name: string, svg: string): void {
  save(`${name}.svg`, new Blob([svg], { type: "image/svg+xml" }));
}

export async function savePng(name: string, svg: string): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const { naturalWidth: width, naturalHeight: height } = image;
    const fitting = LONGEST_SIDE / Math.max(width, height);
    const scale = Math.min(3, fitting, Math.sqrt(LARGEST_AREA / (width * height)));
    const canvas = new OffscreenCanvas(width * scale, height * scale);
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    save(`${name}.png`, await canvas.convertToBlob());
  } catch {
    toast("The browser could not make a PNG of this tree. Save it as SVG.");
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

export async function copy(what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(`Copied ${what}.`);
  } catch {
    save("adjoin.txt", new Blob([text], { type: "text/plain" }));
    toast(`The browser would not copy ${what}, so it has been saved as a file.`);
  }
}
