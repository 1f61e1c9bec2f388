/** The build that the runner made for this run. */
export const profile = process.env.MDL_PROFILE ?? 'quick';
