import { BookOpen, ShieldCheck, Spline, X, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/Tip';
import { useEditor } from '../editor/context';
import type { Editor } from '../editor/editor';
import { Styles } from '../lessons/Styles';
import { pickFile } from '../storage/files';
import { endGreeting } from '../storage/firstVisit';

const WAYS: readonly (readonly [
  LucideIcon,
  label: string,
  detail: string,
  go: (editor: Editor) => unknown,
])[] = [
  [
    BookOpen,
    'Learn',
    'Short lessons that start with a curve.',
    async (editor) => (await import('../lessons/opening')).openLesson(editor, '1'),
  ],
  [Spline, 'Design', 'Shape this surface, coarse and fine.', ({ view }) => view.setMode('shape')],
  [
    ShieldCheck,
    'Check my code',
    'Verify a mesh or an extraction.',
    (editor) => {
      editor.view.setMode('basis');
      pickFile(editor);
    },
  ],
];

export default function Greeting(): ReactNode {
  const editor = useEditor();
  const take = (go: (editor: Editor) => unknown): void => {
    endGreeting(editor);
    void editor.notices.attempt(() => go(editor));
  };
  return (
    <section className="greeting" aria-label="Welcome">
      <Styles />
      <div>
        <h2>Smooth surfaces that you can refine in just one place</h2>
        <p>
          This is a studio for T-splines: draw a mesh, see its functions, shape a surface and solve
          on it. It all stays in your browser.
        </p>
      </div>
      {WAYS.map(([Icon, label, detail, go]) => (
        <button key={label} type="button" className="card" onClick={() => take(go)}>
          <strong>
            <Icon size={16} /> {label}
          </strong>
          <small>{detail}</small>
        </button>
      ))}
      <IconButton icon={X} label="Close the welcome" onClick={() => endGreeting(editor)} />
    </section>
  );
}
