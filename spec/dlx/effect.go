package dlx

import (
	"math"

	"github.com/deltalex/deltalex/spec"
	"github.com/deltalex/deltalex/spec/internal/source"
)

var effectNames = []string{"skip", "push", "pop", "begin", "more", "keep", "back", "error", "channel"}

func (p *parser) effect(r *rule) {
	const choices = `skip, push MODE, pop, begin MODE, more, keep N, back N, channel N, error "message" or { Go code }`
	at, e := p.off, &r.effects
	if p.at("{") {
		if e.Action != nil {
			p.errorf(at, "a rule has one Go action; join the two")
		}
		e.Action = new(p.goBlock(goStatements))
		return
	}
	switch word := p.name("an effect: " + choices); word {
	case "skip", "more":
		e.Skip, e.More = e.Skip || word == "skip", e.More || word == "more"
	case "channel":
		if e.Channel != 0 {
			p.errorf(at, "a rule has one channel; remove the other")
		}
		if e.Skip, e.Channel = true, p.number("which channel"); e.Channel == 0 {
			p.errorf(at, "channel 0 is that of ordinary tokens; remove this effect, or write channel 1 to hide the token")
		} else if e.Channel > math.MaxUint16 {
			p.errorf(at, "a channel can be at most %d; choose a lower one", math.MaxUint16)
		}
	case "push":
		r.moves = append(r.moves, p.move(spec.Push))
	case "begin":
		r.moves = append(r.moves, p.move(spec.Begin))
	case "pop":
		r.moves = append(r.moves, move{op: spec.Pop})
	case "keep", "back":
		if e.Cut.Op != spec.Whole {
			p.errorf(at, "a rule has one keep or back; remove the other")
		}
		e.Cut = spec.Cut{Op: spec.Keep, N: p.number("how many characters")}
		if word == "back" {
			e.Cut.Op = spec.Back
		}
	case "error":
		if e.Error != "" {
			p.errorf(at, "a rule has one error; join the two messages")
		}
		e.Error = p.message()
	default:
		p.failf(at, "unknown effect %s; %s", source.Clip(word), source.Suggest(word, effectNames, "write "+choices))
	}
	if e.Skip && e.More {
		p.failf(at, "skip drops the text and more keeps it for the next token; choose one")
	}
	if e.Error != "" && (e.Skip || e.More) {
		p.failf(at, "error makes an Invalid token, which skip or more would hide; choose one")
	}
}

func (p *parser) message() string {
	at := p.off
	if !p.at(`"`) && !p.at("`") {
		p.expected(`a message, as in error "string is not closed"`)
	}
	message := p.stringLiteral()
	if p.space(); message == "" {
		p.errorf(at, `this message is empty; say what is wrong, as in error "string is not closed"`)
	}
	return message
}

func (p *parser) move(op spec.MoveOp) move {
	at := p.off
	return move{op, p.name("the name of a mode"), at}
}
