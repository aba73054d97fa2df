package reflect

// Call calls a function. The arguments for a variadic parameter are given one by one.
func (v Value) Call(in []Value) []Value {
	params := v.callable("Call")
	fixed := len(params)
	if v.typ.IsVariadic() {
		fixed--
	}
	checkCount("Call", len(in), fixed, v.typ.IsVariadic())
	args := arguments("Call", in, params[:fixed])
	if v.typ.IsVariadic() {
		args = append(args, variadicSlice(typeFrom(params[fixed]), in[fixed:]))
	}
	return v.run(args)
}

// CallSlice calls a variadic function, whose last argument is given as a slice.
func (v Value) CallSlice(in []Value) []Value {
	params := v.callable("CallSlice")
	if !v.typ.IsVariadic() {
		panic("reflect: CallSlice of non-variadic function")
	}
	checkCount("CallSlice", len(in), len(params), false)
	return v.run(arguments("CallSlice", in, params))
}

// callable returns the parameters of a function that may be called.
func (v Value) callable(method string) []*descriptor {
	v.of(Func, method).needExported(method)
	if v.IsNil() {
		panic("reflect.Value.Call: call of nil function")
	}
	return paramsOf(v.typ.desc)
}

func checkCount(method string, given, wanted int, orMore bool) {
	if given < wanted {
		panic("reflect: " + method + " with too few input arguments")
	}
	if given > wanted && !orMore {
		panic("reflect: " + method + " with too many input arguments")
	}
}

// arguments converts as many of the values as there are parameters.
func arguments(method string, in []Value, params []*descriptor) []*raw {
	for _, x := range in {
		if !x.IsValid() {
			panic("reflect: " + method + " using zero Value argument")
		}
	}
	args := make([]*raw, len(params), len(params)+1)
	for i, param := range params {
		x, t := in[i], typeFrom(param)
		if !x.typ.assignableTo(t) {
			panic("reflect: " + method + " using " + x.typ.String() + " as type " + t.String())
		}
		x.needExported(method)
		args[i] = converted(x.get(), x.typ.desc, param)
	}
	return args
}

func variadicSlice(t *rtype, items []Value) *raw {
	s := MakeSlice(t, len(items), len(items))
	for i, x := range items {
		if !x.typ.assignableTo(t.elem()) {
			panic("reflect: cannot use " + x.typ.String() + " as type " + t.elem().String() + " in Call")
		}
		s.Index(i).Set(x)
	}
	return s.get()
}

func (v Value) run(args []*raw) (out []Value) {
	packed := invoke(v.typ.desc, v.get(), args)
	results := resultsOf(v.typ.desc)
	for i, result := range results {
		out = append(out, valueFrom(typeFrom(result), unpackResult(packed, i, len(results)), 0))
	}
	return out
}

// MakeFunc returns a function of the given type that hands its arguments to fn and returns what fn does.
func MakeFunc(typ Type, fn func(args []Value) (results []Value)) Value {
	t := typ.concrete()
	if t.kind != Func {
		panic("reflect: call of MakeFunc with non-Func type")
	}
	params, results := paramsOf(t.desc), resultsOf(t.desc)
	body := func(args []*raw) *raw {
		in := make([]Value, len(params))
		for i, param := range params {
			in[i] = copyFrom(typeFrom(param), args[i], 0)
		}
		return returned(fn(in), results)
	}
	return Value{typ: t, ref: hold(makeFunc(t.desc, body, fn))}
}

func returned(out []Value, results []*descriptor) *raw {
	if len(out) != len(results) {
		panic("reflect: wrong return count from function created by MakeFunc")
	}
	list := make([]*raw, len(out))
	for i, x := range out {
		if !x.IsValid() {
			panic("reflect: function created by MakeFunc using closure returned zero Value")
		}
		if !x.CanInterface() {
			panic("reflect: function created by MakeFunc using closure returned value obtained from unexported field")
		}
		list[i] = x.assignedTo(typeFrom(results[i]), "reflect.MakeFunc")
	}
	return packResults(list)
}
