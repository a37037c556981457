package arm

import "fmt"

// A Reg is a general register.
type Reg string

// ZR reads as zero and discards what is written to it.
const ZR Reg = "ZR"

// Asm implements operand.Op.
func (r Reg) Asm() string { return string(r) }

// An Operand is any other operand, spelled as Go's assembler reads it.
type Operand string

// Asm implements operand.Op.
func (o Operand) Asm() string { return string(o) }

// Conditions for CSEL, CSET and their kin. HS means carry, or no borrow; LO is its opposite.
const (
	EQ Operand = "EQ"
	NE Operand = "NE"
	HS Operand = "HS"
	LO Operand = "LO"
	HI Operand = "HI"
	LS Operand = "LS"
	MI Operand = "MI"
	PL Operand = "PL"
	LT Operand = "LT"
	GT Operand = "GT"
)

// Imm is a constant.
func Imm(v int64) Operand { return Operand(fmt.Sprintf("$%d", v)) }

// Word addresses word i from a pointer. With the opcode suffix .P or .W, it steps the pointer by i words.
func Word(base Reg, i int) Operand { return Operand(fmt.Sprintf("%d(%s)", 8*i, base)) }

// Byte is [Word] for an offset in bytes.
func Byte(base Reg, offset int) Operand { return Operand(fmt.Sprintf("%d(%s)", offset, base)) }

// Pair names two registers for LDP and STP.
func Pair(first, second Reg) Operand { return Operand(fmt.Sprintf("(%s, %s)", first, second)) }

// Shl is r shifted left by a constant.
func Shl(r Reg, n int) Operand { return Operand(fmt.Sprintf("%s<<%d", r, n)) }

// Shr is r shifted right by a constant, with zeros coming in.
func Shr(r Reg, n int) Operand { return Operand(fmt.Sprintf("%s>>%d", r, n)) }

// Symbol names a function or variable of package asm.
func Symbol(name string) Operand { return Operand("·" + name + "(SB)") }
