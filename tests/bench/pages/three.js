// The least that shows an animated MD2 with three.js. `?count=` gives several views of it on one canvas.
import {
  AnimationMixer,
  Mesh,
  MeshBasicMaterial,
  PerspectiveCamera,
  Scene,
  TextureLoader,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { MD2Loader } from 'three/addons/loaders/MD2Loader.js';

const query = new URLSearchParams(location.search);
const count = Number(query.get('count') ?? 1);
const [width, height] = ['width', 'height'].map((name) => Number(query.get(name) ?? 128));
const columns = Math.min(count, 6);
const renderer = new WebGLRenderer({ antialias: true });
renderer.setSize(columns * width, Math.ceil(count / columns) * height);
renderer.setScissorTest(true);
document.body.append(renderer.domElement);
const camera = new PerspectiveCamera(40, width / height, 1, 1000);
camera.position.set(80, 20, 50);
new OrbitControls(camera, renderer.domElement).update();

const [geometry, map] = await Promise.all([
  new MD2Loader().loadAsync('model.md2'),
  new TextureLoader().loadAsync('skin.bmp'),
]);
const material = new MeshBasicMaterial({ map });
const views = Array.from({ length: count }, () => {
  const mesh = new Mesh(geometry, material);
  const mixer = new AnimationMixer(mesh);
  mixer.clipAction(geometry.animations[0]).play();
  return { scene: new Scene().add(mesh), mixer };
});

function draw(time) {
  for (const [i, { scene, mixer }] of views.entries()) {
    const area = [(i % columns) * width, Math.floor(i / columns) * height, width, height];
    mixer.setTime(time / 1000);
    renderer.setViewport(...area);
    renderer.setScissor(...area);
    renderer.render(scene, camera);
  }
}
draw(0);
renderer.setAnimationLoop(draw);
