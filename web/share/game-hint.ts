import type { Parameters } from '../core/fragment.js';
import { gameBuilds } from '../core/games.js';

/** `view`, with `game` in it if an embed would otherwise first fetch the build for another. */
export function withGameHint(view: Parameters, code: string | undefined): Parameters {
  const games = gameBuilds();
  const own = games.find((game) => game.code !== undefined && game.code === code);
  const guessed = games.find((game) => game.extensions.includes(own?.extensions[0] ?? ''));
  return code && own !== guessed && !new Map(view).has('game') ? [...view, ['game', code]] : view;
}
