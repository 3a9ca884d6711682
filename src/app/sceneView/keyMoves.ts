import type { KeyboardEvent } from 'react';
import type { CameraRig } from './cameraRig';

const TURN = 0.15;
const KEY_MOVES: Record<string, (camera: CameraRig) => void> = {
  ArrowLeft: (camera) => camera.turn(-TURN, 0),
  ArrowRight: (camera) => camera.turn(TURN, 0),
  ArrowUp: (camera) => camera.turn(0, -TURN),
  ArrowDown: (camera) => camera.turn(0, TURN),
  '+': (camera) => camera.approach(1.25),
  '-': (camera) => camera.approach(0.8),
};

export function moveByKey(camera: CameraRig, event: KeyboardEvent): void {
  if (!(event.key in KEY_MOVES) || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  KEY_MOVES[event.key](camera);
}
