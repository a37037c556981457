package main

import (
	"github.com/numtower/numtower/gen_asm/butterfly"
	"github.com/numtower/numtower/gen_asm/divide"
	"github.com/numtower/numtower/gen_asm/gcd"
	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/lanes"
	"github.com/numtower/numtower/gen_asm/linear"
	"github.com/numtower/numtower/gen_asm/montgomery"
	"github.com/numtower/numtower/gen_asm/product"
	"github.com/numtower/numtower/gen_asm/radix48"
	"github.com/numtower/numtower/gen_asm/radix52"
	"github.com/numtower/numtower/gen_asm/text"
)

var families = []kernel.Family{
	linear.Family,
	product.Family,
	radix48.Family,
	radix52.Family,
	butterfly.Family,
	divide.Family,
	radix52.DivisionFamily,
	gcd.Family,
	text.Family,
	montgomery.Family,
	montgomery.BarrettFamily,
	lanes.Family,
	gcd.JacobiFamily,
}
