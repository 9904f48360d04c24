//! Finding a state's arcs by their upper class.

use crate::{Arc, Graph, Label, StateId, Symbol};

/// Gives a dense state a table from class to arcs the first time that it is asked for.
pub(crate) struct ArcIndex<'a> {
    graph: &'a Graph,
    /// One entry for each class, one for the class that nothing matches, and one to end on.
    width: usize,
    /// For each state, 0 or one more than the number of its table.
    tables: Vec<u32>,
    starts: Vec<u16>,
}

/// The arcs of one state, ready to be searched.
#[derive(Clone, Copy)]
pub(crate) struct IndexedArcs<'a> {
    arcs: &'a [Arc],
    starts: &'a [u16],
}

impl<'a> ArcIndex<'a> {
    /// A state gets a table if it has an arc for at least one in this many classes.
    const DENSITY: usize = 16;

    pub fn new(graph: &'a Graph, class_count: usize) -> ArcIndex<'a> {
        ArcIndex {
            graph,
            width: class_count + 2,
            tables: vec![0; graph.state_count()],
            starts: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn state(&mut self, state: StateId) -> IndexedArcs<'_> {
        let arcs = self.graph.arcs(state);
        if arcs.len() * Self::DENSITY < self.width || arcs.len() > usize::from(u16::MAX) {
            return IndexedArcs { arcs, starts: &[] };
        }
        if self.tables[state as usize] == 0 {
            self.add_table(state);
        }
        let end = self.tables[state as usize] as usize * self.width;
        IndexedArcs {
            arcs,
            starts: &self.starts[end - self.width..end],
        }
    }

    #[cold]
    fn add_table(&mut self, state: StateId) {
        let (arcs, base) = (self.graph.arcs(state), self.starts.len());
        self.starts.resize(base + self.width, 0);
        let starts = &mut self.starts[base..];
        for (end, arc) in (1..=u16::MAX).zip(arcs) {
            starts[arc.label.upper().index() + 1] = end;
        }
        let mut latest = 0;
        for start in starts {
            latest = latest.max(*start);
            *start = latest;
        }
        self.tables[state as usize] = (self.starts.len() / self.width) as u32;
    }
}

impl<'a> IndexedArcs<'a> {
    #[inline(always)]
    pub fn reading(&self, class: Symbol) -> &'a [Arc] {
        match self.starts.get(class.index()..class.index() + 2) {
            Some(&[start, end]) => &self.arcs[usize::from(start)..usize::from(end)],
            _ => self.search(class),
        }
    }

    #[inline]
    fn search(self, class: Symbol) -> &'a [Arc] {
        let rest = &self.arcs[self.arcs.partition_point(|arc| arc.label.upper() < class)..];
        &rest[..rest
            .iter()
            .take_while(|arc| arc.label.upper() == class)
            .count()]
    }
}

/// Those among sorted arcs that have a label.
#[inline]
pub(crate) fn with_label(arcs: &[Arc], label: Label) -> impl Iterator<Item = &Arc> {
    let rest = &arcs[arcs.partition_point(|arc| arc.label < label)..];
    rest.iter().take_while(move |arc| arc.label == label)
}
