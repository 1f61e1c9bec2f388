// The least that shows a lit, animated glTF with three.js.
import {
  AmbientLight,
  AnimationMixer,
  Box3,
  DirectionalLight,
  PerspectiveCamera,
  Scene,
  Sphere,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

const renderer = new WebGLRenderer({ antialias: true });
renderer.setSize(128, 128);
document.body.append(renderer.domElement);

const { scene: model, animations } = await new GLTFLoader().loadAsync('source.glb');
const scene = new Scene().add(model, new AmbientLight(), new DirectionalLight());
const { center, radius } = new Box3().setFromObject(model).getBoundingSphere(new Sphere());
const camera = new PerspectiveCamera(40, 1, radius / 10, radius * 10);
camera.position.set(2, 0.5, 2).multiplyScalar(radius).add(center);
Object.assign(new OrbitControls(camera, renderer.domElement), { target: center }).update();
const mixer = new AnimationMixer(model);
mixer.clipAction(animations[0]).play();

function draw(time) {
  mixer.setTime(time / 1000);
  renderer.render(scene, camera);
}
draw(0);
renderer.setAnimationLoop(draw);
