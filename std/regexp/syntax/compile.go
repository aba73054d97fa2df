package syntax

import (
	"slices"
	"unicode"
)

// piece is the code of one node. The zero piece matches nothing, since instruction 0 fails.
type piece struct {
	entry    uint32
	exits    []exit // the jumps that still lack a target
	nullable bool   // it can match without consuming a rune
}

type exit struct {
	pc     uint32
	second bool // it is Arg rather than Out
}

// Compile returns the program for a simplified tree.
func Compile(re *Regexp) (*Prog, error) {
	p := &Prog{NumCap: 2}
	p.emit(InstFail, 0)
	body := p.node(re)
	p.connect(body.exits, p.emit(InstMatch, 0).entry)
	p.Start = int(body.entry)
	return p, nil
}

func (p *Prog) emit(op InstOp, arg uint32) piece {
	pc := uint32(len(p.Inst))
	p.Inst = append(p.Inst, Inst{Op: op, Arg: arg})
	return piece{pc, []exit{{pc, false}}, op < InstRune}
}

func (p *Prog) connect(exits []exit, target uint32) {
	for _, e := range exits {
		if e.second {
			p.Inst[e.pc].Arg = target
		} else {
			p.Inst[e.pc].Out = target
		}
	}
}

func (p *Prog) then(a, b piece) piece {
	if a.entry == 0 || b.entry == 0 {
		return piece{}
	}
	p.connect(a.exits, b.entry)
	return piece{a.entry, b.exits, a.nullable && b.nullable}
}

func (p *Prog) either(a, b piece) piece {
	if a.entry == 0 {
		return b
	}
	if b.entry == 0 {
		return a
	}
	fork := p.emit(InstAlt, b.entry)
	p.connect(fork.exits, a.entry)
	return piece{fork.entry, append(a.exits, b.exits...), a.nullable || b.nullable}
}

// choice emits a fork between entering body and leaving, in the order that greed prefers.
func (p *Prog) choice(body piece, flags Flags) piece {
	lazy := flags&NonGreedy != 0
	pc := p.emit(InstAlt, 0).entry
	p.connect([]exit{{pc, lazy}}, body.entry)
	return piece{pc, []exit{{pc, !lazy}}, true}
}

func (p *Prog) repetition(re *Regexp) piece {
	body := p.node(re.Sub[0])
	if re.Op != OpQuest {
		again := p.choice(body, re.Flags)
		p.connect(body.exits, again.entry)
		// When x can be empty, only (x+)? prefers the matches that x* should.
		if re.Op == OpStar && !body.nullable {
			return again
		}
		if body.exits = again.exits; re.Op == OpPlus {
			return body
		}
	}
	optional := p.choice(body, re.Flags)
	optional.exits = append(body.exits, optional.exits...)
	return optional
}

func (p *Prog) consumer(runes []rune, flags Flags) piece {
	var consumer piece
	switch single := len(runes) == 1; {
	case single && flags&FoldCase != 0 && unicode.SimpleFold(runes[0]) != runes[0]:
		consumer = p.emit(InstRune, uint32(FoldCase))
	case single || len(runes) == 2 && runes[0] == runes[1]:
		consumer = p.emit(InstRune1, 0)
	case slices.Equal(runes, []rune{0, unicode.MaxRune}):
		consumer = p.emit(InstRuneAny, 0)
	case slices.Equal(runes, []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}):
		consumer = p.emit(InstRuneAnyNotNL, 0)
	default:
		consumer = p.emit(InstRune, 0)
	}
	p.Inst[consumer.entry].Rune = runes
	return consumer
}

func (p *Prog) node(re *Regexp) (code piece) {
	switch op := re.Op; {
	case op == OpNoMatch:
	case op == OpEmptyMatch, op == OpLiteral && len(re.Rune) == 0, op == OpConcat && len(re.Sub) == 0:
		code = p.emit(InstNop, 0)
	case op == OpLiteral:
		code = p.consumer(re.Rune[:1], re.Flags)
		for i := 1; i < len(re.Rune); i++ {
			code = p.then(code, p.consumer(re.Rune[i:i+1], re.Flags))
		}
	case re.isOneRune():
		code = p.consumer(re.runes(), 0)
	case OpBeginLine <= op && op <= OpNoWordBoundary:
		// The conditions are declared in the order of their nodes.
		code = p.emit(InstEmptyWidth, 1<<(op-OpBeginLine))
	case op == OpCapture:
		p.NumCap = max(p.NumCap, 2*re.Cap+2)
		code = p.emit(InstCapture, uint32(2*re.Cap))
		code = p.then(code, p.node(re.Sub[0]))
		code = p.then(code, p.emit(InstCapture, uint32(2*re.Cap+1)))
	case OpStar <= op && op <= OpQuest:
		code = p.repetition(re)
	case op == OpConcat:
		code = p.node(re.Sub[0])
		for _, sub := range re.Sub[1:] {
			code = p.then(code, p.node(sub))
		}
	case op == OpAlternate:
		for _, sub := range re.Sub {
			code = p.either(code, p.node(sub))
		}
	default:
		panic("regexp: unhandled case in compile")
	}
	return code
}
