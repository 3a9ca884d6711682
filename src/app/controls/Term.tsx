import { useState, type MouseEvent, type ReactNode } from 'react';
import { useDerived } from '../editor/context';
import { Tip } from './Tip';

const GLOSSARY = {
  suitable:
    'No extension of a horizontal T-junction touches one of a vertical T-junction. The functions are then independent and sum to 1.',
  violation:
    'A horizontal and a vertical T-junction whose extensions share a point. Touching at an end counts.',
  junction:
    'The end of a segment, where three edges meet. Its face extension (green) runs on into the missing edge, and its edge extension (orange) runs back.',
  degree:
    'The polynomial degree along s and along t. It sets how smooth the functions are and how far extensions reach.',
  elevate:
    'Raises the degree by one and repeats each knot once more, which keeps the surface exactly. Every patch of a lower degree is raised with it.',
  multiplicity:
    'How often a knot value is repeated. Each repeat lowers the smoothness across its line by one.',
  anchor:
    'The vertex, edge or cell that a function belongs to. Which of these it is depends on whether the degrees are odd or even.',
  indices:
    'The index lines that rays from the anchor meet. Only lines that span the whole anchor count.',
  knots: 'The knot values of the local indices. They alone define the function.',
  support: 'The part of parameter space in which the function is not zero.',
  greville:
    'The mean of the interior local knots in each direction: about where the function is largest.',
  weight:
    'How strongly the control point pulls the surface. Unequal weights make exact circles possible.',
  element:
    'A cell of the mesh with its face extensions drawn in. Every function is one polynomial on it.',
  operator:
    'One row for each function on the element, holding its coefficients in the Bernstein basis, s fastest.',
  net: 'The control points of the element as a rational Bézier patch of its own.',
  level:
    'One mesh in a nested sequence, each made by halving the elements of the one before. Its domain is the part that is in use.',
  active:
    'A function is active when its support lies in the domain of its level but not wholly in the next.',
  children: 'The functions of the next level that add up to this one, each with its coefficient.',
  truncated:
    'Each function drops the children whose support lies in the next domain. The space is the same, and the functions sum to 1.',
  graded:
    'Class m lets at most m successive levels of functions meet on an element, by refining coarser neighbours first.',
  widen:
    'A finer function needs a block of refined elements as large as its support. Widening refines neighbours until one fits.',
  rings: 'Layers of neighbouring elements that are added to the marked ones.',
  propagated:
    'Control points that nobody asked for, but that a single mesh needs to stay suitable and to hold the old surface.',
  estimator:
    "A measure of each element's error, made from how badly the solution fails the equation there.",
  marking:
    "The paper's rule refines every element whose estimate is above the tolerance. Dörfler's refines the fewest elements that make up a set share of the total.",
  rate: 'The r for which the error falls like N to the power −r, where N is the number of unknowns.',
} as const;

/** A word that explains itself on hover or focus. */
export function Term({
  name,
  children,
}: {
  name: keyof typeof GLOSSARY;
  children: ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isTouch = useDerived(({ screen }) => screen.isTouch);
  // A finger cannot hover. The tap must not reach the label that the term may stand in.
  const onClick = (event: MouseEvent): void => {
    if (!isTouch) return;
    event.preventDefault();
    setOpen(true);
  };
  return (
    <Tip
      text={GLOSSARY[name]}
      side={isTouch ? 'bottom' : 'left'}
      open={isOpen}
      onOpenChange={setOpen}
    >
      <span className="term" tabIndex={0} onClick={onClick}>
        {children}
      </span>
    </Tip>
  );
}
