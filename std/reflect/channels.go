package reflect

// MakeChan returns a new channel of the given channel type.
func MakeChan(typ Type, buffer int) Value {
	t := typ.concrete()
	switch {
	case t.kind != Chan:
		panic("reflect.MakeChan of non-chan type")
	case buffer < 0:
		panic("reflect.MakeChan: negative buffer size")
	case t.ChanDir() != BothDir:
		panic("reflect.MakeChan: unidirectional channel type")
	}
	return Value{typ: t, ref: hold(makeChan(t.elem().desc, buffer))}
}

// channel returns the channel in v, which must allow the direction.
func (v Value) channel(method string, dir ChanDir, complaint string) chan *raw {
	v.of(Chan, method).needExported(method)
	if v.typ.ChanDir()&dir == 0 {
		panic(complaint)
	}
	return asChan(v.get())
}

func (v Value) sending(method string, x Value) (chan *raw, *raw) {
	c := v.channel(method, SendDir, "reflect: send on recv-only channel")
	x.needExported(method)
	return c, x.assignedTo(v.typ.elem(), "reflect.Value.Send")
}

func (v Value) receiving(method string) chan *raw {
	return v.channel(method, RecvDir, "reflect: recv on send-only channel")
}

// Close closes a channel.
func (v Value) Close() { close(v.channel("Close", SendDir, "reflect: close of receive-only channel")) }

// Send sends x on a channel.
func (v Value) Send(x Value) {
	c, item := v.sending("Send", x)
	c <- item
}

// TrySend sends x if that needs no waiting, and reports whether it did.
func (v Value) TrySend(x Value) bool {
	c, item := v.sending("TrySend", x)
	select {
	case c <- item:
		return true
	default:
		return false
	}
}

// Recv receives from a channel. ok is false for the zero value of a closed one.
func (v Value) Recv() (x Value, ok bool) {
	item, ok := <-v.receiving("Recv")
	return valueFrom(v.typ.elem(), item, 0), ok
}

// TryRecv is Recv, but gives the zero Value rather than wait.
func (v Value) TryRecv() (x Value, ok bool) {
	select {
	case item, ok := <-v.receiving("TryRecv"):
		return valueFrom(v.typ.elem(), item, 0), ok
	default:
		return Value{}, false
	}
}

// SelectDir says what a SelectCase does.
type SelectDir int

// The kinds of case.
const (
	SelectSend SelectDir = iota + 1
	SelectRecv
	SelectDefault
)

// SelectCase is a case of Select. One whose Chan is the zero Value is never chosen.
type SelectCase struct {
	Dir  SelectDir
	Chan Value
	Send Value
}

// operation checks the case and returns it as the scheduler takes it, or nil if it is not on a channel.
func (c *SelectCase) operation() *raw {
	switch {
	case c.Dir < SelectSend || c.Dir > SelectDefault:
		panic("reflect.Select: invalid Dir")
	case c.Dir == SelectDefault && c.Chan.IsValid():
		panic("reflect.Select: default case has Chan value")
	case c.Dir == SelectDefault && c.Send.IsValid():
		panic("reflect.Select: default case has Send value")
	case c.Dir == SelectRecv && c.Send.IsValid():
		panic("reflect.Select: RecvDir case has Send value")
	case !c.Chan.IsValid():
		return nil
	case c.Chan.Kind() != Chan:
		panic(&ValueError{"unknown method", c.Chan.Kind()})
	case c.Dir == SelectRecv:
		c.Chan.channel("Select", RecvDir, "reflect.Select: RecvDir case using send-only channel")
		return c.Chan.get()
	}
	c.Chan.channel("Select", SendDir, "reflect.Select: SendDir case using recv-only channel")
	if !c.Send.IsValid() {
		panic("reflect.Select: SendDir case missing Send value")
	}
	c.Send.needExported("Select")
	return sendCase(c.Chan.get(), c.Send.assignedTo(c.Chan.typ.elem(), "reflect.Select"))
}

// Select runs a select statement with these cases. It returns the index of the chosen one, and what it received.
func Select(cases []SelectCase) (chosen int, recv Value, recvOK bool) {
	if len(cases) > 1<<16 {
		panic("reflect.Select: too many cases (max 65536)")
	}
	var operations []*raw
	var places []int
	fallback := -1
	for i := range cases {
		if cases[i].Dir == SelectDefault {
			if fallback >= 0 {
				panic("reflect.Select: multiple default cases")
			}
			fallback = i
		}
		if operation := cases[i].operation(); operation != nil {
			operations, places = append(operations, operation), append(places, i)
		}
	}
	if fallback < 0 {
		chosen = selectCase(operations)
	} else if chosen = trySelectCase(operations); chosen < 0 {
		return fallback, Value{}, false
	}
	if chosen = places[chosen]; cases[chosen].Dir == SelectSend {
		return chosen, Value{}, false
	}
	item, ok := selected()
	return chosen, valueFrom(cases[chosen].Chan.typ.elem(), item, 0), ok
}
