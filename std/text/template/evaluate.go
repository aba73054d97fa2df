package template

import (
	"reflect"
	"strings"
	"text/template/parse"
)

// arguments are what a command passes to its first operand.
type arguments struct {
	written []parse.Node
	piped   *reflect.Value // the result of the command before, if any
}

func (a arguments) count() int {
	if a.piped != nil {
		return len(a.written) + 1
	}
	return len(a.written)
}

func (r *run) pipeline(dot reflect.Value, pipe *parse.PipeNode) (result reflect.Value) {
	r.at = pipe
	var piped *reflect.Value
	for _, command := range pipe.Cmds {
		value := r.command(dot, command, arguments{command.Args[1:], piped})
		if value.Kind() == reflect.Interface {
			value = reflect.ValueOf(value.Interface())
		}
		result, piped = value, &value
	}
	for _, variable := range pipe.Decl {
		if pipe.IsAssign {
			r.variable(variable.Ident[0]).value = result
		} else {
			r.scope = append(r.scope, binding{variable.Ident[0], result})
		}
	}
	return result
}

func (r *run) command(dot reflect.Value, command *parse.CommandNode, args arguments) reflect.Value {
	first := command.Args[0]
	switch first.Type() {
	case parse.NodeField, parse.NodeChain, parse.NodeVariable, parse.NodeIdentifier:
		return r.operand(dot, first, command, args)
	case parse.NodePipe:
	default:
		r.at = first
	}
	r.refuseArguments(first, args)
	if first.Type() == parse.NodeNil {
		r.fail("nil is not a command")
	}
	return r.operand(dot, first, command, args)
}

func (r *run) refuseArguments(operand parse.Node, args arguments) {
	if args.count() > 0 {
		r.fail("can't give argument to non-function %s", operand)
	}
}

// operand evaluates a node without regard to the type wanted. A function's failure is blamed on whole.
func (r *run) operand(dot reflect.Value, node, whole parse.Node, args arguments) reflect.Value {
	r.at = node
	switch node := node.(type) {
	case *parse.FieldNode:
		return r.selectPath(dot, dot, node, node.Ident, args)
	case *parse.VariableNode:
		value := r.variable(node.Ident[0]).value
		if len(node.Ident) == 1 {
			r.refuseArguments(node, args)
		}
		return r.selectPath(dot, value, node, node.Ident[1:], args)
	case *parse.ChainNode:
		return r.selectPath(dot, r.operand(dot, node.Node, node.Node, arguments{}), node, node.Field, args)
	case *parse.IdentifierNode:
		return r.callNamed(dot, node.Ident, whole, args)
	case *parse.PipeNode:
		return r.pipeline(dot, node)
	case *parse.DotNode:
		return dot
	case *parse.BoolNode:
		return reflect.ValueOf(node.True)
	case *parse.StringNode:
		return reflect.ValueOf(node.Text)
	case *parse.NumberNode:
		return r.defaultNumber(node)
	}
	r.fail("can't evaluate command %q", node)
	return reflect.Value{}
}

// defaultNumber gives a constant the type that its spelling suggests.
func (r *run) defaultNumber(n *parse.NumberNode) reflect.Value {
	fractionMarks := ".eEpP"
	if strings.HasPrefix(strings.ToLower(n.Text), "0x") {
		fractionMarks = "pP"
	}
	switch {
	case n.IsComplex:
		return reflect.ValueOf(n.Complex128)
	case n.Text[0] != '\'' && strings.ContainsAny(n.Text, fractionMarks):
		return reflect.ValueOf(n.Float64)
	case !n.IsInt:
		r.fail("%s overflows int", n.Text)
	}
	return reflect.ValueOf(int(n.Int64))
}

// selectPath follows fields, keys and methods. Only the last of them takes the arguments.
func (r *run) selectPath(dot, v reflect.Value, node parse.Node, path []string, args arguments) reflect.Value {
	for i, name := range path {
		if i < len(path)-1 {
			v = r.selectName(dot, v, node, name, arguments{})
		} else {
			v = r.selectName(dot, v, node, name, args)
		}
	}
	return v
}

func (r *run) selectName(dot, owner reflect.Value, node parse.Node, name string, args arguments) reflect.Value {
	if !owner.IsValid() {
		if r.template.shared().missingKey == "error" {
			r.fail("nil data; no entry for key %q", name)
		}
		return owner
	}
	v, isNil := dereference(owner)
	if method := findMethod(v, name); method.IsValid() {
		return r.call(dot, method, name, node, args)
	}
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		if field, found := v.Type().FieldByName(name); found {
			return r.structField(v, field, owner.Type(), args)
		}
	case kind == reflect.Map && reflect.TypeFor[string]().AssignableTo(v.Type().Key()):
		return r.mapEntry(v, name, args)
	case isNil && (kind == reflect.Interface || couldHaveField(v.Type().Elem(), name)):
		r.fail("nil pointer evaluating %s.%s", owner.Type(), name)
	}
	r.fail("can't evaluate field %s in type %s", name, owner.Type())
	return reflect.Value{}
}

func findMethod(v reflect.Value, name string) reflect.Value {
	switch {
	case v.Kind() == reflect.Interface:
		return reflect.Value{}
	case v.Kind() != reflect.Pointer && v.CanAddr():
		return v.Addr().MethodByName(name)
	}
	return v.MethodByName(name)
}

func couldHaveField(t reflect.Type, name string) bool {
	if t.Kind() != reflect.Struct {
		return true
	}
	_, found := t.FieldByName(name)
	return found
}

func (r *run) structField(v reflect.Value, field reflect.StructField, owner reflect.Type, args arguments) reflect.Value {
	value, err := v.FieldByIndexErr(field.Index)
	switch {
	case !field.IsExported():
		r.fail("%s is an unexported field of struct type %s", field.Name, owner)
	case err != nil:
		r.fail("%v", err)
	case args.count() > 0:
		r.fail("%s has arguments but cannot be invoked as function", field.Name)
	}
	return value
}

func (r *run) mapEntry(m reflect.Value, key string, args arguments) reflect.Value {
	if args.count() > 0 {
		r.fail("%s is not a method but has arguments", key)
	}
	value := m.MapIndex(reflect.ValueOf(key))
	if !value.IsValid() {
		switch r.template.shared().missingKey {
		case "zero":
			return reflect.Zero(m.Type().Elem())
		case "error":
			r.fail("map has no entry for key %q", key)
		}
	}
	return value
}
