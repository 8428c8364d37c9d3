//! Reads the C# headers and signatures that native types and members are declared with.

use super::{
    Access, Code, Dispatch, Member, MemberKind, Origin, Param, Passing, TypeDef, TypeId, TypeKind, Types, Value,
    Variance, known,
};

/// A cursor over one signature. What it cannot read is listed in [`Types::slips`].
pub(super) struct Reader<'t, 'a> {
    types: &'t mut Types,
    whole: &'a str,
    rest: &'a str,
    /// The type parameters that names may refer to.
    scope: Vec<TypeId>,
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'-')
}

impl<'t, 'a> Reader<'t, 'a> {
    pub fn new(types: &'t mut Types, owner: TypeId, signature: &'a str) -> Self {
        let scope = types.def(owner).type_params.clone();
        Self { types, whole: signature, rest: signature, scope }
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let rest = self.rest.trim_ascii_start().strip_prefix(symbol);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_ascii_start();
        let end = rest.bytes().position(|byte| !is_in_word(byte)).unwrap_or(rest.len());
        self.rest = &rest[end..];
        &rest[..end]
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        let rest = self.rest.trim_ascii_start().strip_prefix(keyword);
        let rest = rest.filter(|rest| !rest.bytes().next().is_some_and(is_in_word));
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn slip(&mut self, what: &str) {
        self.types.slips.push(format!("{what} in `{}`", self.whole));
    }

    /// Items up to a closing bracket, separated by commas.
    fn list<T>(&mut self, close: &str, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                self.slip(&format!("no `{close}`"));
                break;
            }
            items.push(item(self));
        }
        items.shrink_to_fit();
        items
    }

    fn type_params(&mut self) -> Vec<TypeId> {
        if !self.eat("<") {
            return Vec::new();
        }
        self.list(">", |reader| {
            let variance = match () {
                () if reader.keyword("in") => Variance::In,
                () if reader.keyword("out") => Variance::Out,
                () => Variance::Invariant,
            };
            let name = reader.word();
            reader.types.add_parameter(name, variance)
        })
    }

    pub fn ty(&mut self) -> TypeId {
        let name = self.word();
        let args = if self.eat("<") { self.list(">", Self::ty) } else { Vec::new() };
        let types = &*self.types;
        let named = |&ty: &TypeId| types.def(ty).type_params.len() == args.len();
        let found = known::by_keyword(name)
            .or_else(|| self.scope.iter().copied().find(|&param| &*types.def(param).name == name))
            .or_else(|| types.named(name).iter().copied().find(named).map(|found| types.construct(found, &args)));
        let mut ty = found.unwrap_or_else(|| {
            self.slip(&format!("no type `{name}`"));
            known::OBJECT.id()
        });
        if self.eat("?") {
            ty = self.types.construct(known::NULLABLE.id(), &[ty]);
        }
        while self.eat("[]") {
            ty = self.types.array_of(ty);
        }
        ty
    }

    /// A default value: `null`, `default`, a Boolean, a whole number (for an enum too), a char or a plain string.
    fn literal(&mut self, ty: TypeId) -> Value {
        for quote in ["\"", "'"] {
            if self.eat(quote) {
                let (text, rest) = self.rest.split_once(quote).unwrap_or_default();
                self.rest = rest;
                return if quote == "'" { Value::Char(text.encode_utf16().next().unwrap_or(0)) } else { text.into() };
            }
        }
        match self.word() {
            "null" | "default" => Value::Null,
            flag @ ("true" | "false") => (flag == "true").into(),
            number => match (number.parse::<i32>(), self.types.def(ty).kind) {
                (Ok(number), TypeKind::Enum { .. }) => Value::Enum(ty, number.into()),
                (Ok(number), _) if ty == known::DOUBLE.id() => f64::from(number).into(),
                (Ok(number), _) if ty == known::LONG.id() => i64::from(number).into(),
                (Ok(number), _) => number.into(),
                (Err(_), _) => {
                    self.slip("an unreadable default");
                    Value::Null
                }
            },
        }
    }

    fn param(&mut self) -> Param {
        let takes_caller_name = self.eat("[CallerMemberName]");
        let modes =
            [("ref", Passing::Ref), ("out", Passing::Out), ("params", Passing::Params), ("this", Passing::This)];
        let passing = modes.into_iter().find(|(word, _)| self.keyword(word)).map(|(_, mode)| mode).unwrap_or_default();
        let ty = self.ty();
        let name = self.word().into();
        let default = self.eat("=").then(|| self.literal(ty));
        Param { name, ty, passing, default, takes_caller_name }
    }

    /// The first half of a header: what can be read before other types exist.
    pub fn definition(&mut self, namespace: &str) -> TypeDef {
        let (is_abstract, is_static, is_sealed) =
            (self.keyword("abstract"), self.keyword("static"), self.keyword("sealed"));
        let (kind, base) = match self.word() {
            "struct" => (TypeKind::Struct, Some(&known::VALUE_TYPE)),
            "interface" => (TypeKind::Interface, None),
            word @ ("enum" | "flags") => (TypeKind::Enum { flags: word == "flags" }, Some(&known::ENUM)),
            "delegate" => (TypeKind::Delegate, Some(&known::DELEGATE)),
            _ => (TypeKind::Class, Some(&known::OBJECT)),
        };
        if kind == TypeKind::Delegate {
            self.rest = self.rest.trim_ascii_start().split_once(' ').map_or("", |(_returns, rest)| rest);
        }
        let name = self.word();
        TypeDef {
            name: name.into(),
            namespace: namespace.into(),
            base: base.filter(|_| name != "Object").map(|base| base.id()),
            type_params: self.type_params(),
            origin: Origin::Native,
            kind,
            is_abstract,
            is_static,
            is_sealed,
            ..TypeDef::default()
        }
    }

    /// The types after the colon of a header.
    pub fn bases(&mut self) -> Vec<TypeId> {
        let Some((_, rest)) = self.whole.split_once(':') else { return Vec::new() };
        self.rest = rest;
        let mut bases = vec![self.ty()];
        while self.eat(",") {
            bases.push(self.ty());
        }
        bases
    }

    /// The members in the braces of an enum's header.
    pub fn enum_members(&mut self) -> Vec<(&'a str, i64)> {
        let Some((_, rest)) = self.whole.split_once('{') else { return Vec::new() };
        self.rest = rest;
        let mut last = -1;
        self.list("}", |reader| {
            let name = reader.word();
            last = if reader.eat("=") { reader.literal(known::INT.id()).to() } else { last + 1 };
            (name, last)
        })
    }

    /// The `Invoke` method that a delegate's header describes.
    pub fn delegate(&mut self, owner: TypeId, kind: MemberKind) -> Member {
        self.keyword("delegate");
        let mut member = Member::new(owner, "Invoke", self.ty(), kind);
        self.rest = self.rest.split_once('(').map_or("", |(_name, rest)| rest);
        member.params = self.list(")", Self::param);
        member
    }

    /// A member's signature. The caller gives it its kind.
    pub fn member(&mut self, owner: TypeId) -> Member {
        let mut member = Member::new(owner, Member::CONSTRUCTOR, owner, MemberKind::Method(Code::missing()));
        if self.keyword("protected") {
            member.access = Access::Protected;
        }
        member.is_static = self.keyword("static");
        if self.keyword("override") {
            member.dispatch = Dispatch::Override;
        } else if self.keyword("virtual") || self.types.def(owner).kind == TypeKind::Interface {
            member.dispatch = Dispatch::Virtual;
        }
        if self.keyword("explicit") {
            member.dispatch = Dispatch::Explicit(self.ty());
        }
        if !self.keyword("new") {
            self.read_type_and_name(&mut member);
        }
        if self.eat("(") {
            member.params = self.list(")", Self::param);
        } else if self.eat("[") {
            member.name = Member::INDEXER.into();
            member.params = self.list("]", Self::param);
        }
        if !self.rest.trim().is_empty() {
            self.slip("text left over");
        }
        member
    }

    fn read_type_and_name(&mut self, member: &mut Member) {
        // A generic method's return type names parameters that are only declared after it.
        let start = self.rest;
        let head = start.split('(').next().unwrap_or_default();
        if let Some(open) = head.rfind('<').filter(|_| head.ends_with('>')) {
            self.rest = &start[open..];
            member.type_params = self.type_params();
            self.scope.extend(&member.type_params);
            self.rest = start;
        }
        member.ty = self.ty();
        member.name = self.word().into();
        if !member.type_params.is_empty() {
            self.rest = &start[head.len()..];
        }
    }
}
