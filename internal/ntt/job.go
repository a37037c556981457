package ntt

import (
	"math/bits"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// A job transforms its inputs, multiplies leaves into its outputs, and transforms those back. It works depth first, so
// a block goes forward, through its leaves and back while it is in the cache.
type job struct {
	Plan
	*tables
	room
	inputs                  [4 * MostSums]input
	outputs                 [MostSums]output
	inputCount, outputCount int
}

type input struct {
	x, points []word.Word
	// An operand that fills at most 2^-copied of the points passes through that many layers unchanged, as copies.
	copied int
}

// An output is z = a·b ± c·d, or a·b if c is nil.
type output struct {
	z, points  []word.Word
	a, b, c, d []word.Word
	subtract   bool
}

// addInput returns the points that will hold the transform of x.
func (j *job) addInput(s *word.Scratch, x []word.Word) []word.Word {
	for i := range j.inputCount {
		if word.Same(j.inputs[i].x, x) {
			return j.inputs[i].points
		}
	}
	copied := min(bits.Len(uint(j.points()/coefficients(len(x), j.width)))-1, j.layers-fewestLayers)
	j.inputs[j.inputCount] = input{x, s.Take(j.points() * lanes), copied}
	j.inputCount++
	return j.inputs[j.inputCount-1].points
}

func (j *job) addOutput(o output) {
	j.outputs[j.outputCount] = o
	j.outputCount++
}

func (j *job) run(s *word.Scratch) {
	j.tables = tablesFor(j.layers)
	if j.points() >= parallelPoints {
		if threads := Threads(); threads > 1 {
			j.runParallel(s, threads)
			return
		}
	}
	mark := s.Mark()
	j.room = newRoom(s)
	for i := range j.inputCount {
		j.split(&j.inputs[i], 0, j.points()>>j.inputs[i].copied)
	}
	j.convolve(block{})
	for i := range j.outputCount {
		o := &j.outputs[i]
		j.finish(o, j.join(o, 0, j.joinedPoints(o)))
	}
	s.Release(mark)
}

const (
	// basePoints is the most points that are worked on layer by layer: two such blocks stay in the first-level cache.
	basePoints = 256
	baseLayers = 6 // the most that such a block has
	// passColumns bounds the time of one call of a kernel.
	passColumns = 512
)

// A room is the memory that a goroutine has to itself.
type room struct {
	twiddles []word.Word // those of one base block
	leaf     []word.Word // for MulLeaves, and for the odd words at the end of an operand
	product  []word.Word // one base block
}

func newRoom(s *word.Scratch) room {
	const largestDegree = 11
	return room{s.Take(twiddleWords << baseLayers), s.Take(3 * largestDegree * lanes), s.Take(basePoints * lanes)}
}

// A block is the points of one residue, after depth layers.
type block struct{ depth, index int }

func (b block) child(layers, i int) block { return block{b.depth + layers, b.index<<layers + i} }

func (j *job) size(b block) int { return j.points() >> b.depth }

// of returns the part of a transform that is the block.
func (j *job) of(b block, points []word.Word) []word.Word {
	n := j.size(b) * lanes
	return points[b.index*n : (b.index+1)*n]
}

// passLayers returns how many layers the next pass over a block takes. An odd one goes first, where it is often a copy.
func (j *job) passLayers(b block) int { return 2 - (j.layers-b.depth)%2 }

func (j *job) convolve(b block) {
	layers := j.passLayers(b)
	if layers == 2 && j.size(b) <= basePoints {
		j.convolveBase(b)
		return
	}
	j.pass(forward, b, 0, j.size(b)>>layers)
	for i := range 1 << layers {
		j.convolve(b.child(layers, i))
	}
	j.pass(inverse, b, 0, j.size(b)>>layers)
}

// pass runs one pass over some columns of a block: forward in every input, or inverse in every output.
func (j *job) pass(d direction, b block, from, to int) {
	layers := j.passLayers(b)
	stride := j.size(b) >> layers
	outer, inner := j.lookUp(d, b.index, 1, j.twiddles), []word.Word(nil)
	if layers == 2 {
		inner = j.lookUp(d, 2*b.index, 2, j.twiddles[twiddleWords:])
	}
	for ; from < to; from += passColumns {
		columns := min(passColumns, to-from)
		if d == forward {
			for i := range j.inputCount {
				in := &j.inputs[i]
				j.forward(j.of(b, in.points)[from*lanes:], stride, columns, outer, inner, in.copied-b.depth)
			}
		} else {
			for i := range j.outputCount {
				j.inverse(j.of(b, j.outputs[i].points)[from*lanes:], stride, columns, outer, inner)
			}
		}
		word.Safepoint()
	}
}

// forward is asm.Forward4 without its first copied layers, or one layer if inner is nil.
func (j *job) forward(x []word.Word, stride, columns int, outer, inner []word.Word, copied int) {
	if inner != nil {
		if copied <= 0 {
			asm.Forward4(x, stride, columns, outer, inner, j.constants)
			return
		}
		outer, copied = inner, copied-1
	}
	if copied > 0 {
		return
	}
	for i := range len(outer) / twiddleWords {
		rows := x[2*i*stride*lanes:]
		asm.Forward2(rows[:columns*lanes], rows[stride*lanes:], twiddles(outer, i, 1), j.constants)
	}
}

func (j *job) inverse(x []word.Word, stride, columns int, outer, inner []word.Word) {
	if inner == nil {
		asm.Inverse2(x[:columns*lanes], x[stride*lanes:], outer, j.constants)
	} else {
		asm.Inverse4(x, stride, columns, outer, inner, j.constants)
	}
}

// baseTwiddles returns the twiddles of each layer within a block.
func (j *job) baseTwiddles(d direction, b block, layers [][]word.Word) {
	for l := range layers {
		layers[l] = j.lookUp(d, b.index<<l, 1<<l, j.twiddles[twiddleWords<<l:])
	}
}

func (j *job) convolveBase(b block) {
	var table [baseLayers][]word.Word
	size, layers := j.size(b), table[:j.layers-b.depth]
	j.baseTwiddles(forward, b, layers)
	for i := range j.inputCount {
		in := &j.inputs[i]
		for l, x := 0, j.of(b, in.points); l < len(layers); l += 2 {
			j.forward(x, size>>(l+2), size>>(l+2), layers[l], layers[l+1], in.copied-b.depth-l)
		}
	}
	if j.outputCount == 0 {
		return
	}
	for i := range j.outputCount {
		j.mulLeaves(&j.outputs[i], b, layers[len(layers)-1])
	}
	j.baseTwiddles(inverse, b, layers)
	for i := range j.outputCount {
		for l, x := len(layers)-2, j.of(b, j.outputs[i].points); l >= 0; l -= 2 {
			asm.Inverse4(x, size>>(l+2), size>>(l+2), layers[l], layers[l+1], j.constants)
		}
	}
}

func (j *job) mulLeaves(o *output, b block, roots []word.Word) {
	z, leaves := j.of(b, o.points), 1<<(j.layers-b.depth)
	if o.c == nil {
		asm.MulLeaves(z, j.of(b, o.a), j.of(b, o.b), j.degree, leaves, roots, j.leaf, j.constants)
		return
	}
	// A butterfly by w(0) = 1 leaves the sum in its first operand and the difference in its second.
	first, second := z, j.product[:len(z)]
	if o.subtract {
		first, second = second, first
	}
	asm.MulLeaves(first, j.of(b, o.a), j.of(b, o.b), j.degree, leaves, roots, j.leaf, j.constants)
	asm.MulLeaves(second, j.of(b, o.c), j.of(b, o.d), j.degree, leaves, roots, j.leaf, j.constants)
	asm.Inverse2(first, second, j.fine[inverse], j.constants)
}
