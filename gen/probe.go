package gen

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/deltalex/deltalex/gen/internal/source"
)

// emitProbe exports the insides that conformance has to see.
func (j *job) emitProbe() {
	hasKernels := slices.ContainsFunc(j.files, func(f source.File) bool { return strings.HasSuffix(f.Name, "lex_kernel.go") })
	j.render("probe.go", func(f *jen.File) {
		f.Comment("ProbeDelta is δ, with states numbered from 0 and -1 for the dead one.")
		f.Func().Id("ProbeDelta").Params(jen.Id("s").Int(), jen.Id("c").Byte()).Int().Block(
			jen.Return(jen.Id("number").Call(jen.Id("delta").Call(jen.Id("numbered").Call(jen.Id("s").Op("+").Lit(1)), jen.Id("c"))).Op("-").Lit(1)),
		).Line()

		kernels, use := jen.Nil(), jen.Null()
		if hasKernels {
			kernels, use = jen.Id("kernelNames").Index(jen.Empty(), jen.Id("bestKernel").Call().Op("+").Lit(1)),
				jen.Id("kernel").Op("=").Qual("slices", "Index").Call(jen.Id("ProbeKernels").Call(), jen.Id("name"))
		}
		f.Comment("ProbeKernels names the kernels that this processor can run.")
		f.Func().Id("ProbeKernels").Params().Index().String().Block(jen.Return(kernels)).Line()
		f.Comment("ProbeUseKernel makes every lexer use one of them.")
		f.Func().Id("ProbeUseKernel").Params(jen.Id("name").String()).Block(use)
	})
}
