/** The little of MediaWiki's own script that is used here. */
interface MediaWiki {
  config: { get(name: string): string };
  hook(name: string): { add(listener: () => void): void };
  msg(key: string, ...values: number[]): string;
}

export const { mw } = globalThis as unknown as { mw: MediaWiki };
