// The links are kept in memory, to keep the example small. A real app has a database here.

export interface Link {
  slug: string;
  url: string;
  createdAt: number;
}

const WEEK = 7 * 24 * 60 * 60 * 1000;

export const links = new Map<string, Link>();

/** Removes the links that are over a week old at `now`. */
export function removeOldLinks(now: number): void {
  for (const { slug, createdAt } of links.values()) {
    if (now - createdAt > WEEK) links.delete(slug);
  }
}
