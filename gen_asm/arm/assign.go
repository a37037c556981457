package arm

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
)

const vectorRegisters = 32

// A numbered is a register of either kind.
type numbered interface{ number() int }

func (r Reg) number() int {
	n, err := strconv.Atoi(string(r[1:]))
	if err != nil {
		panic("a NEON instruction can't take " + r)
	}
	return n
}

// A virtual is a NEON register, which lives from one node of the function to another.
type virtual struct {
	first, last int
	assigned    int
	used        bool
}

func (v *virtual) number() int { return v.assigned }

// An encoded is the operand of a WORD. It is printed after the registers are assigned.
type encoded struct {
	form      Form
	registers []numbered
}

// Asm implements operand.Op.
func (e encoded) Asm() string {
	numbers := make([]int, len(e.registers))
	for i, r := range e.registers {
		numbers[i] = r.number()
	}
	word, spelling := e.form.encode(numbers...)
	return fmt.Sprintf("$0x%08x // %s", word, spelling)
}

func (f *Func) emit(form Form, registers ...numbered) {
	if len(registers) != len(form.fields) {
		panic(fmt.Sprintf("%s: %d registers for %q", f.ir.Name, len(registers), form.syntax))
	}
	for _, r := range registers {
		if v, ok := r.(*virtual); ok {
			if v.last = len(f.ir.Nodes); !v.used {
				v.first, v.used, f.virtuals = v.last, true, append(f.virtuals, v)
			}
		}
	}
	f.Op("WORD", encoded{form, registers})
}

// assignVectors gives each virtual register one that is free from its first mention to its last. One that is live at
// the head of a loop stays so to the end of it, so what a loop carries round must be set before it.
func (f *Func) assignVectors() {
	labels := map[operand.Op]int{}
	for at, node := range f.ir.Nodes {
		switch node := node.(type) {
		case ir.Label:
			labels[operand.LabelRef(node)] = at
		case *ir.Instruction:
			for _, o := range node.Operands {
				if target, isLabel := o.(operand.LabelRef); isLabel {
					if head, isBehind := labels[target]; isBehind {
						f.keepLive(head, at)
					}
				}
			}
		}
	}
	var busyUntil [vectorRegisters]int
	for _, v := range f.virtuals {
		// An instruction reads before it writes, so its result may replace a source that ends there.
		if v.assigned = slices.IndexFunc(busyUntil[:], func(last int) bool { return last <= v.first }); v.assigned < 0 {
			panic(f.ir.Name + ": out of vector registers")
		}
		busyUntil[v.assigned] = max(v.last, v.first+1)
	}
}

func (f *Func) keepLive(head, end int) {
	for _, v := range f.virtuals {
		if v.first < head && head < v.last {
			v.last = max(v.last, end)
		}
	}
}
