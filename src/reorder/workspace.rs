//! The diagram while it is being reordered.

use kernel::{Edge, Fallible, FlatNode, Result, Snapshot, filled};

pub struct Workspace {
    pub diagram: Snapshot,
    /// By variable. One more item puts the constants below everything.
    levels: Vec<u32>,
    free: Vec<Edge>,
    /// Inner nodes.
    size: usize,
    /// Nodes written so far.
    pub rewritten: usize,
    /// In turn, the first variable of each pair was replaced by the parity of both.
    pub sums: Vec<[u32; 2]>,
}

impl Workspace {
    pub fn new(diagram: Snapshot) -> Result<Workspace> {
        let mut levels = filled(diagram.order.len() + 1, diagram.order.len() as u32)?;
        (0..).zip(&diagram.order).for_each(|(level, &variable)| levels[variable as usize] = level);
        let size = diagram.members.iter().map(Vec::len).sum();
        Ok(Workspace { diagram, levels, free: Vec::new(), size, rewritten: 0, sums: Vec::new() })
    }

    /// A copy to try orders on, or to go back to. Only `adopt` takes it back to the manager.
    pub fn copy(&self) -> Result<Workspace> {
        let mut copy = Workspace::new(Snapshot::detached(self.diagram.kind, Vec::new(), Vec::new(), Vec::new()))?;
        copy.copy_from(self).map(|()| copy)
    }

    /// Takes the nodes and the order of `other`, in the memory that this one has.
    pub fn copy_from(&mut self, other: &Workspace) -> Result<()> {
        let (own, theirs) = (&mut self.diagram, &other.diagram);
        own.members.try_resize(theirs.members.len(), Vec::new())?;
        own.members.iter_mut().zip(&theirs.members).try_for_each(|(own, theirs)| own.try_copy_from(theirs))?;
        own.nodes.try_copy_from(&theirs.nodes)?;
        own.order.try_copy_from(&theirs.order)?;
        self.levels.try_copy_from(&other.levels)?;
        self.size = other.size;
        self.free.try_copy_from(&other.free)
    }

    /// Takes the nodes and the order of one of its own copies. This cannot fail.
    pub fn adopt(&mut self, copy: Workspace) {
        let Snapshot { nodes, members, order, .. } = copy.diagram;
        (self.diagram.nodes, self.diagram.members, self.diagram.order) = (nodes, members, order);
        (self.levels, self.free, self.size) = (copy.levels, copy.free, copy.size);
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// Roughly, with the scratch space of the passes.
    pub fn bytes(&self) -> usize {
        3 * size_of_val(self.diagram.nodes.as_slice())
    }

    pub fn variable_count(&self) -> usize {
        self.diagram.order.len()
    }

    #[inline(always)]
    pub fn level_of(&self, variable: u32) -> usize {
        self.levels[variable as usize] as usize
    }

    #[inline(always)]
    pub fn variable_at(&self, level: usize) -> u32 {
        self.diagram.order[level]
    }

    #[inline(always)]
    pub fn members(&self, variable: u32) -> &[Edge] {
        &self.diagram.members[variable as usize]
    }

    #[inline(always)]
    pub fn node(&self, f: Edge) -> &FlatNode {
        &self.diagram.nodes[f.id()]
    }

    /// The number of nodes at `level`.
    pub fn width(&self, level: usize) -> usize {
        self.members(self.variable_at(level)).len()
    }

    /// The then- and else-cofactors of `f` by `variable`, which is not below it.
    #[inline(always)]
    pub fn cofactors(&self, f: Edge, variable: u32) -> [Edge; 2] {
        let node = self.node(f);
        let children = node.children.map(|child| child.not_if(f.is_complement()));
        if node.variable == variable { children } else { [self.diagram.kind.skipped_high(f), f] }
    }

    /// An unreferenced node, to be defined.
    #[inline]
    pub fn allocate(&mut self) -> Result<Edge> {
        if let Some(node) = self.free.pop() {
            return Ok(node);
        }
        self.diagram.nodes.try_push(FlatNode::default())?;
        Ok(Edge::to_node(self.diagram.nodes.len() - 1))
    }

    /// Gives `node` a variable and children, which it references.
    #[inline]
    pub fn define(&mut self, node: Edge, variable: u32, children: [Edge; 2]) -> Result<()> {
        let nodes = &mut self.diagram.nodes;
        children.iter().for_each(|child| nodes[child.id()].references += 1);
        (nodes[node.id()].variable, nodes[node.id()].children) = (variable, children);
        self.size += 1;
        self.rewritten += 1;
        self.diagram.members[variable as usize].try_push(node)
    }

    /// Releases the children of `node`, which is then defined anew or freed. It stays listed until `prune`.
    #[inline]
    pub fn undefine(&mut self, node: Edge) {
        let nodes = &mut self.diagram.nodes;
        let children = std::mem::take(&mut nodes[node.id()].children);
        children.iter().for_each(|child| nodes[child.id()].references -= 1);
        self.size -= 1;
    }

    /// Takes the undefined nodes off a variable's list.
    pub fn prune(&mut self, variable: u32) {
        let (nodes, members) = (&self.diagram.nodes, &mut self.diagram.members[variable as usize]);
        let mut kept = 0;
        for i in 0..members.len() {
            let member = members[i];
            members[kept] = member;
            kept += usize::from(nodes[member.id()].children[0] != Edge::NULL);
        }
        members.truncate(kept);
    }

    pub fn free(&mut self, node: Edge) -> Result<()> {
        self.free.try_push(node)
    }

    /// Records that the levels from `top` on have the variables `order`.
    pub fn place_all(&mut self, top: usize, order: &[u32]) {
        self.diagram.order[top..top + order.len()].copy_from_slice(order);
        (top as u32..).zip(order).for_each(|(level, &variable)| self.levels[variable as usize] = level);
    }

    /// Records that `variable` is now at `level`.
    pub fn place(&mut self, variable: u32, level: usize) {
        let old = self.level_of(variable);
        let moved = old.min(level)..=old.max(level);
        let order = &mut self.diagram.order[moved.clone()];
        if old < level {
            order.rotate_left(1)
        } else {
            order.rotate_right(1)
        }
        moved.for_each(|level| self.levels[self.diagram.order[level] as usize] = level as u32);
    }
}
