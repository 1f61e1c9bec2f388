// The least that shows a Quake MDL with F3D.
import f3d from 'f3d';

const canvas = Object.assign(document.createElement('canvas'), { id: 'canvas' });
document.body.append(canvas);
const [module, bytes] = await Promise.all([
  f3d({ canvas }),
  fetch('model.mdl').then((response) => response.arrayBuffer()),
]);
module.Engine.autoloadPlugins();
const engine = module.Engine.create();
engine.getWindow().setSize(128, 128);
module.FS.writeFile('model.mdl', new Uint8Array(bytes));
engine.getScene().add('model.mdl');
engine.getWindow().render();
