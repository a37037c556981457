package main

import (
	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/linear"
)

var families = []kernel.Family{
	linear.Family,
}
