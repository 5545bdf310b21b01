//! Look-up tables of up to three dimensions.

/// Linear between its points, and beyond them. The axes are always in the order of `at`'s arguments.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// The three axes, then the values with the second axis running fastest and the third slowest.
    data: Box<[f32]>,
    lens: [usize; 3],
    /// A hash of the axes.
    axes_key: u64,
}

/// The two points around `x`, and its place between them.
#[inline(always)]
fn locate(axis: &[f32], x: f32) -> ([usize; 2], f32) {
    let [_, inner @ .., _] = axis else { return ([0, 0], 0.0) };
    let low = inner.iter().filter(|&&point| point <= x).count();
    ([low, low + 1], (x - axis[low]) / (axis[low + 1] - axis[low]))
}

#[inline(always)]
fn mix([low, high]: [f32; 2], share: f32) -> f32 {
    low + (high - low) * share
}

impl Table {
    /// `value` gets a position on each axis. Each axis has a point, and rises strictly.
    pub fn new(axes: [&[f32]; 3], value: impl Fn([usize; 3]) -> f32) -> Table {
        let lens @ [rows, columns, planes] = axes.map(<[f32]>::len);
        let values = (0..rows * columns * planes).map(|i| value([i / columns % rows, i % columns, i / columns / rows]));
        let words = axes.into_iter().flatten().map(|point| point.to_bits().into());
        let step = |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let axes_key = words.fold(0, step);
        Table { data: axes.into_iter().flatten().copied().chain(values).collect(), lens, axes_key }
    }

    /// `base`, plus `slope` times the second argument.
    pub fn linear(base: f32, slope: f32) -> Table {
        Table::new([&[0.0], &[0.0, 1.0], &[0.0]], |[_, column, _]| base + slope * column as f32)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.data)
    }

    pub fn axis(&self, number: usize) -> &[f32] {
        &self.data[self.lens[..number].iter().sum()..][..self.lens[number]]
    }

    pub fn scale(&mut self, factor: f32) {
        self.data[self.lens.iter().sum()..].iter_mut().for_each(|value| *value *= factor);
    }

    /// The values of this table and of `other`, as by `at`, and between them this one's slope along the second axis.
    #[inline(always)]
    pub fn at_with(&self, other: &Table, x: f32, y: f32, z: f32) -> [f32; 3] {
        let [rows, columns, planes] = self.lens;
        // Nearly always a delay and its slew have the same two axes, which are then searched once.
        if planes > 1 || self.axes_key != other.axes_key || self.lens != other.lens {
            let value = self.at(x, y, z);
            return [value, self.at(x, y + 1.0, z) - value, other.at(x, y, z)];
        }
        let y_axis = &self.data[rows..rows + columns];
        let ((xs, x_share), (ys, y_share)) = (locate(&self.data[..rows], x), locate(y_axis, y));
        let [own, others] = [self, other].map(|table| {
            let values = &table.data[rows + columns + 1..];
            ys.map(|y| mix(xs.map(|x| values[x * columns + y]), x_share))
        });
        let slope = (own[1] - own[0]) / (y_axis[ys[1]] - y_axis[ys[0]]).max(f32::MIN_POSITIVE);
        [mix(own, y_share), slope, mix(others, y_share)]
    }

    /// Usually by slew, load, and the load on the cell's other output.
    #[inline]
    pub fn at(&self, x: f32, y: f32, z: f32) -> f32 {
        let [rows, columns, planes] = self.lens;
        let (x_axis, rest) = self.data.split_at(rows);
        let (y_axis, rest) = rest.split_at(columns);
        let (z_axis, values) = rest.split_at(planes);
        let ((xs, x_share), (ys, y_share)) = (locate(x_axis, x), locate(y_axis, y));
        let in_plane =
            |plane: usize| mix(xs.map(|x| mix(ys.map(|y| values[(plane * rows + x) * columns + y]), y_share)), x_share);
        if planes == 1 {
            return in_plane(0);
        }
        let (zs, z_share) = locate(z_axis, z);
        mix(zs.map(in_plane), z_share)
    }
}
