import type { Parameters } from '../core/fragment.js';
import { gameBuilds } from '../core/tables.js';

/** `view`, with `game` in it if an embed of a file so named would first fetch the build for another. */
export function withGameHint(view: Parameters, code: string | undefined, name: string): Parameters {
  const [usual, ...others] = gameBuilds();
  const extension = name.toLowerCase().replace(/.*\./, '');
  const isTaken = (game: typeof usual): boolean => game?.extensions.includes(extension) ?? false;
  const isMistaken =
    (isTaken(usual) || !others.some(isTaken)) && others.some((game) => game.code === code);
  return code && isMistaken && !new Map(view).has('game') ? [...view, ['game', code]] : view;
}
