// The formats of a modern mod, from one import.
export * from './md3.js';
export * from './rigs.js';
export * from './sprites.js';
