// The formats whose models depend on other files, from one import.
export * from './md3.js';
export * from './rigs.js';
export * from './sprites.js';
