import { useMemo, type ReactNode } from 'react';
import { BufferAttribute, BufferGeometry, DoubleSide, ShaderMaterial } from 'three';
import { channelsOf } from '../../../drawing/painter';
import { angleColours, PINNED_COLOUR } from '../../../drawing/palette';
import type { Shading } from '../../../worker/shading';
import { useDerived, useEditor, useEditorState, usePalette } from '../../editor/context';
import { ANGLE_LIMITS, pinOf } from '../../editor/fairness';
import { useAnswer } from '../../editor/useAnswer';
import { Mirrored } from '../Mirrored';
import { Net } from '../Net';
import { useDisposable } from '../useDisposable';
import type { LayerProps } from './layer';

/** It is pushed a little into the depth, so that it does not flicker through a surface that has not moved. */
const GHOST_VERTEX = /* glsl */ `
  varying vec3 vNormal;

  void main() {
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    vNormal = normalMatrix * normal;
    float slant = max(abs(dot(normalize(vNormal), normalize(seen.xyz))), 0.06);
    vec4 pushed = projectionMatrix * vec4(seen.xy, (1.0 + 0.0015 / slant) * seen.z, 1.0);
    gl_Position = projectionMatrix * seen;
    gl_Position.z = pushed.z / pushed.w * gl_Position.w;
  }
`;

const GHOST_FRAGMENT = /* glsl */ `
  uniform vec3 colour;
  varying vec3 vNormal;

  void main() {
    gl_FragColor = vec4(colour, 0.16 + 0.4 * pow(1.0 - abs(normalize(vNormal).z), 2.0));
  }
`;

function GhostBatch({ shading }: { shading: Shading }): ReactNode {
  const geometry = useDisposable(
    useMemo(
      () =>
        new BufferGeometry()
          .setIndex(new BufferAttribute(shading.indices, 1))
          .setAttribute('position', new BufferAttribute(shading.positions, 3))
          .setAttribute('normal', new BufferAttribute(shading.normals, 3)),
      [shading],
    ),
  );
  const material = useDisposable(
    useMemo(
      () =>
        new ShaderMaterial({
          vertexShader: GHOST_VERTEX,
          fragmentShader: GHOST_FRAGMENT,
          uniforms: { colour: { value: channelsOf(PINNED_COLOUR).map((x) => x / 255) } },
          side: DoubleSide,
          transparent: true,
          depthWrite: false,
        }),
      [],
    ),
  );
  return <mesh {...{ geometry, material }} position={shading.origin} frustumCulled={false} />;
}

function Ghost({ content: { mirror } }: LayerProps): ReactNode {
  const pin = useDerived((state) => (state.fairness.showsGhost ? pinOf(state) : undefined));
  return (
    <Mirrored plane={mirror}>
      {pin?.scene.map(({ shading }, k) => (
        <GhostBatch key={k} shading={shading} />
      ))}
    </Mirrored>
  );
}

function Sections({
  content: {
    mirror,
    picture: { document },
  },
  shown: { preview },
}: LayerProps): ReactNode {
  const [{ kernel }, palette] = [useEditor(), usePalette()];
  // In a drag the next move waits for them, so they have fewer points.
  const detail = useEditorState('detail').detail / (preview ? 8 : 1);
  const [stations, hasCombs] = [
    useDerived(({ fairness }) => fairness.stations),
    useDerived(({ fairness }) => fairness.hasCombs),
  ];
  const { value } = useAnswer(
    useMemo(
      () =>
        stations.some(Boolean)
          ? () => kernel.ask('sectionLines', document, { stations, hasCombs }, detail)
          : undefined,
      [kernel, document, stations, hasCombs, detail],
    ),
  );
  return (
    value && (
      <Mirrored plane={mirror}>
        <Net
          origin={value.origin}
          {...value.curves}
          colour={palette.violation}
          dotSize={0}
          hiddenOpacity={0.2}
          lineOpacity={1}
        />
        <Net
          origin={value.origin}
          {...value.combs}
          colour={palette.faceExtension}
          dotSize={0}
          hiddenOpacity={0.25}
        />
      </Mirrored>
    )
  );
}

function Angles({
  content: {
    picture: { document },
  },
}: LayerProps): ReactNode {
  const { kernel } = useEditor();
  const colours = angleColours(usePalette());
  const isOn = useDerived(({ fairness }) => fairness.showsAngles);
  const { value } = useAnswer(
    useMemo(
      () => (isOn ? () => kernel.ask('joinReport', document, ANGLE_LIMITS) : undefined),
      [kernel, document, isOn],
    ),
  );
  // Sharper is larger too, so that it needs no colour vision.
  return value?.dots.map((points, rank) => (
    <Net
      key={rank}
      origin={value.origin}
      points={points}
      colour={colours[rank]}
      dotSize={4 + 2.5 * rank}
      hiddenOpacity={0.12}
    />
  ));
}

export default function FairnessLayers(props: LayerProps): ReactNode {
  return (
    <>
      <Ghost {...props} />
      <Sections {...props} />
      <Angles {...props} />
    </>
  );
}
