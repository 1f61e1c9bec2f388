// Given to Node by --import. It notes each folder that is listed, and makes the disk fail as it is told.
// Root may read and write anything, so real permissions would not do.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { LISTINGS, FORBIDDEN } = process.env;

function refuseIfForbidden(path) {
  if (FORBIDDEN && String(path).endsWith(FORBIDDEN))
    throw Object.assign(new Error('EACCES: permission denied'), { code: 'EACCES' });
}

const { readdirSync } = fs;
const { access } = fs.promises;
fs.readdirSync = (path, options) => {
  if (LISTINGS) fs.appendFileSync(LISTINGS, `${path}\n`);
  refuseIfForbidden(path);
  return readdirSync(path, options);
};
fs.promises.access = async (path, mode) => {
  if (mode & fs.constants.W_OK) refuseIfForbidden(path);
  await access(path, mode);
};
syncBuiltinESMExports();
