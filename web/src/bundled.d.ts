// What tools/bundle.js provides.

interface Asset {
  url: string;
  /** Its size as it is downloaded. */
  bytes: number;
}

/** The Sentence view has a small module of its own, so that the first tree comes soon. */
type ModuleName = "sentence" | "whole";

declare const ASSETS: {
  worker: string;
  modules: Record<ModuleName, { relaxed: Asset; plain: Asset }>;
  models: { english: Asset } & Record<string, Asset>;
};

declare module "*.tag" {
  const text: string;
  export default text;
}

declare module "*.txt" {
  const text: string;
  export default text;
}

declare module "*.css";
