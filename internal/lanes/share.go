package lanes

import (
	"sync"
	"sync/atomic"

	"github.com/numtower/numtower/internal/ntt"
	"github.com/numtower/numtower/internal/word"
)

// A shape is what a task does with its blocks.
type shape uint8

const (
	pairwise shape = iota // z = x op y
	raised                // z = x^es
	summed                // a block of z for each part: the sums of x, or of x·y
	combined              // a block of z for each part: the products of x^es
)

// A task is work on the blocks of x that can be cut into parts. All its memory is on the heap.
type task struct {
	shape   shape
	op      operation
	z, x, y []Word
	count   int // summed: the residues in x
	es      Exponents
}

// cyclesPerPart is the least work that is worth a goroutine. Tests lower it.
var cyclesPerPart = 1 << 19

// partsFor returns how many parts to cut t into.
func (r *Ring) partsFor(t *task) int {
	const partsPerThread = 4 // keeps the goroutines level when one of them is held up
	blocks := len(t.x) / r.Block()
	cycles := float64(blocks) * float64(r.cost(t.op))
	if t.shape == raised || t.shape == combined {
		cycles *= float64(len(t.es.words)) * word.Bits / float64(max(1, len(t.es.edges)-1))
	}
	worthwhile := min(cycles/float64(cyclesPerPart), float64(blocks))
	if worthwhile < 2 {
		return 1
	}
	most := ntt.Threads()
	if most > 1 && t.shape != combined { // where each part repeats the squares
		most *= partsPerThread
	}
	return min(int(worthwhile), most)
}

// do does one part of t.
func (r *Ring) do(s *word.Scratch, t *task, part, parts int) {
	block := r.Block()
	edge := func(part int) int { return int(int64(len(t.x)/block)*int64(part)/int64(parts)) * block }
	from, to := 0, len(t.x)
	if parts > 1 {
		from, to = edge(part), edge(part+1)
	}
	x, y := t.x[from:to], t.y
	if len(y) == len(t.x) {
		y = y[from:to]
	}
	switch t.shape {
	case pairwise:
		r.apply(s, t.op, t.z[from:to], x, y)
	case raised:
		r.Raise(s, t.z[from:to], x, t.es.from(from/r.digits))
	case summed:
		r.fold(s, add, t.z[part*block:][:block], x, y, min(t.count, to/r.digits)-from/r.digits)
	case combined:
		r.powers(s, t.z[part*block:][:block], x, t.es.from(from/r.digits))
	}
}

// A crew is the goroutines that share one task. Crews are pooled.
type crew struct {
	ring    *Ring
	task    task
	parts   int
	next    atomic.Int64
	helpers sync.WaitGroup
	helper  func() // help, bound once, because a go statement with a receiver or arguments would allocate
}

var idleCrews = sync.Pool{New: func() any {
	c := new(crew)
	c.helper = c.help
	return c
}}

func (c *crew) help() {
	var s word.Scratch
	c.work(&s)
	s.Free()
	c.helpers.Done()
}

func (c *crew) work(s *word.Scratch) {
	for part := int(c.next.Add(1)); part <= c.parts; part = int(c.next.Add(1)) {
		c.ring.do(s, &c.task, part-1, c.parts)
	}
}

// share does t, on several goroutines if it is long, and returns its z. If t yields a block for each part, z is taken from s.
func (r *Ring) share(s *word.Scratch, t task) []Word {
	parts := r.partsFor(&t)
	if t.shape == summed || t.shape == combined {
		t.z = s.Take(parts * r.Block())
	}
	if parts == 1 {
		r.do(s, &t, 0, 1)
		return t.z
	}
	c := idleCrews.Get().(*crew)
	c.ring, c.task, c.parts = r, t, parts
	for range min(parts, ntt.Threads()) - 1 {
		c.helpers.Add(1)
		go c.helper()
	}
	c.work(s)
	c.helpers.Wait()
	c.ring, c.task = nil, task{}
	c.next.Store(0)
	idleCrews.Put(c)
	return t.z
}
