/** A Workers assets binding. */
export interface AssetsBinding {
  fetch(url: string, init: RequestInit): Promise<Response>;
}

/** The assets binding of this name, if `env` is a Worker's and has one. */
export function assetsBindingOf(env: unknown, name: string): AssetsBinding | undefined {
  const binding = (env as Record<string, AssetsBinding | undefined> | undefined)?.[name];
  return typeof binding?.fetch === "function" ? binding : undefined;
}
