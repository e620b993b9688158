// What the thunks of C++ use. It includes nothing, so it knows the standard types by what they can do.

namespace porism {

template <class T> T &some();
template <class T> struct Plain { using type = T; };
template <class T> struct Plain<const T> : Plain<T> {};
template <class T> struct Plain<T &> : Plain<T> {};
template <class T> struct Plain<T &&> : Plain<T> {};
template <class T> using plain = typename Plain<T>::type;

template <class T> constexpr int code = 0;
#define PORISM_SCALAR(type, flags) template <> constexpr int code<type> = sizeof(type) | (flags);
#define PORISM_BOTH(type) PORISM_SCALAR(signed type, PORISM_SIGNED) PORISM_SCALAR(unsigned type, 0)
PORISM_BOTH(char) PORISM_BOTH(short) PORISM_BOTH(int) PORISM_BOTH(long) PORISM_BOTH(long long)
#ifdef __SIZEOF_INT128__
PORISM_BOTH(__int128)
#endif
PORISM_SCALAR(char, (char)-1 < 0 ? PORISM_SIGNED : 0) PORISM_SCALAR(bool, PORISM_BOOL)
PORISM_SCALAR(float, PORISM_FLOAT) PORISM_SCALAR(double, PORISM_FLOAT) PORISM_SCALAR(long double, PORISM_FLOAT)
template <> constexpr int code<char *> = PORISM_TEXT;
template <> constexpr int code<const char *> = PORISM_TEXT;
template <> constexpr int code<void> = PORISM_VOID;

// Lets `get<0>(tuple)` be found by its argument.
template <int> void get();

#define PORISM_CAN(name, ...) \
    template <class T, class = void> constexpr bool name = false; \
    template <class T> constexpr bool name<T, decltype(void((__VA_ARGS__)))> = true;
PORISM_CAN(is_text, *some<T>().c_str())
PORISM_CAN(is_gmp, some<T>().get_mpz_t(), some<T>().get_str())
PORISM_CAN(is_boost, some<T>().backend().limbs(), some<T>().str())
PORISM_CAN(is_optional, some<T>().has_value(), *some<T>())
PORISM_CAN(is_range, some<T>().begin() != some<T>().end(), some<typename T::value_type>())
PORISM_CAN(can_grow, some<T>().insert(some<T>().end(), some<typename T::value_type>()))
PORISM_CAN(is_map, some<typename T::mapped_type>())
PORISM_CAN(is_quotient, some<T>().quot, some<T>().rem)

template <class T> struct Tuple { static constexpr int size = 0; };
template <template <class...> class T, class... Items> struct Tuple<T<Items...>> {
    static constexpr int size = sizeof...(Items);
};
PORISM_CAN(has_get, get<0>(some<T>()))
template <class T> constexpr int tuple_size = has_get<T> ? Tuple<T>::size : 0;

template <int I = 0, class T, class Visit> void each(T &tuple, Visit visit) {
    if constexpr (I < tuple_size<plain<T>>) visit(get<I>(tuple)), each<I + 1>(tuple, visit);
}

template <class T> constexpr bool is_plain(bool is_argument);
template <class T, int I = 0> constexpr bool are_plain(bool is_argument) {
    if constexpr (I == tuple_size<T>) return true;
    else return is_plain<plain<decltype(get<I>(some<T>()))>>(is_argument) && are_plain<T, I + 1>(is_argument);
}

template <class T> constexpr bool is_plain(bool is_argument) {
    if constexpr (code<T> != 0) return true;
    else if constexpr (is_text<T> || is_gmp<T> || is_boost<T>) return true;
    else if constexpr (is_optional<T>) return !is_argument && is_plain<plain<decltype(*some<T>())>>(false);
    else if constexpr (is_range<T>) return (!is_argument || can_grow<T>) && is_plain<typename T::value_type>(is_argument);
    else if constexpr (tuple_size<T> > 0) return are_plain<T>(is_argument);
    else return is_quotient<T> && !is_argument;
}

template <class T> void say_type();
template <class T, int I = 0> void say_types() {
    if constexpr (I < tuple_size<T>) say_type<plain<decltype(get<I>(some<T>()))>>(), say_types<T, I + 1>();
}

template <class T> void say_type() {
    if constexpr (code<T> != 0 || !is_plain<T>(false)) porism_say_type(code<T>);
    else if constexpr (is_text<T>) porism_say("text");
    else if constexpr (is_gmp<T> || is_boost<T>) porism_say("integer");
    else if constexpr (is_optional<T>) porism_say("?"), say_type<plain<decltype(*some<T>())>>();
    else if constexpr (is_map<T> || is_quotient<T>) porism_say("record");
    else if constexpr (is_range<T>) porism_say("["), say_type<typename T::value_type>();
    else porism_say_count("(", tuple_size<T>), say_types<T>();
}

template <class T> void put(const T &value);
template <class T> void put_field(const char *name, const T &value) { porism_put_text(name, -1), put(value); }

template <class T> void put(const T &value) {
    if constexpr (code<T> != 0 || !is_plain<T>(false)) porism_put(&value, code<T>);
    else if constexpr (is_text<T>) porism_put_text(value.c_str(), value.size());
    else if constexpr (is_gmp<T>) porism_say(value.get_str().c_str());
    else if constexpr (is_boost<T>) porism_say(value.str().c_str());
    else if constexpr (is_optional<T>) value.has_value() ? put(*value) : porism_say("N");
    else if constexpr (is_quotient<T>) porism_say("{2"), put_field("quot", value.quot), put_field("rem", value.rem);
    else if constexpr (is_range<T>) {
        long length = 0;
        for (auto item = value.begin(); item != value.end(); ++item) length++;
        porism_say_count(is_map<T> ? "{" : "[", length);
        for (const typename T::value_type &item : value) {
            if constexpr (is_map<T>) put(item.first), put(item.second);
            else put(item);
        }
    } else {
        porism_say_count("(", tuple_size<T>);
        each(value, [](auto &item) { put(item); });
    }
}

template <class T> void take(T &value) {
    if constexpr (code<T> != 0) {
        porism_get(&value, code<T>);
    } else if constexpr (is_text<T>) {
        const char *text;
        take(text);
        value = text;
    } else if constexpr (is_gmp<T> || is_boost<T>) {
        // Both libraries read `0x…`, and there is room for the 0 before the word.
        char *word = const_cast<char *>(porism_get_word());
        bool is_negative = word[0] == 'x' && word[1] == '-';
        if (word[0] == 'x') word += is_negative - 1, word[0] = '0', word[1] = 'x';
        value = T(word);
        if (is_negative) value = -value;
    } else if constexpr (is_map<T>) {
        // Only a memo is passed so, and it is empty.
        porism_get_length();
    } else if constexpr (is_range<T>) {
        for (long length = porism_get_length(); length > 0; length--) {
            typename T::value_type item{};
            take(item);
            value.insert(value.end(), item);
        }
    } else {
        porism_get_length();
        each(value, [](auto &item) { take(item); });
    }
}

// An argument, in one of the roles of a `porism_slot`. Any other reference that may be written to has the role `l`.
template <char Role, class Declared> struct Argument {
    using Type = plain<Declared>;
    static constexpr bool is_usable = Role == 'o' ? is_plain<Type>(false) : is_plain<Type>(true);
    Type value{}, before{};
    static void say() { is_usable ? say_type<Type>() : porism_say("other"); }
    void get(long &) {
        if constexpr (Role == 'o') porism_skip();
        else take(value);
        if constexpr (Role == 'l') before = value;
    }
    Type &pass() { return value; }
    void report(long &position, long) {
        bool is_told = Role == 'o';
        if constexpr (Role == 'l' && is_range<Type> && !is_map<Type>) is_told = !(value == before);
        if (is_told) porism_say_count("& ", position), put(value);
        position++;
    }
};

template <class Declared> struct Argument<'n', Declared> : Argument<'v', Declared> {
    static void say() {}
    void get(long &length) { this->value = length; }
    void report(long &, long) {}
};

template <char Role, class Item> struct Pointer : Argument<Role, Item> {
    plain<Item> *pass() { return &this->value; }
};
template <class Item> struct Argument<'p', Item *> : Pointer<'v', Item> {};
template <class Item> struct Argument<'o', Item *> : Pointer<'o', Item> {};

template <char Role, class Item> struct Array {
    static constexpr bool is_usable = code<plain<Item>> != 0;
    plain<Item> *items;
    porism_slot slots[2] = {{&items, code<plain<Item>>, Role, 0, nullptr}, {}};
    static void say() { porism_say("["), porism_say_type(code<plain<Item>>); }
    void get(long &length) { porism_get_slot(slots, &length); }
    plain<Item> *pass() { return items; }
    void report(long &position, long filled) { porism_put_slot(slots, position++, filled); }
};
template <class Item> struct Argument<'a', Item *> : Array<'a', Item> {};
template <class Item> struct Argument<'b', Item *> : Array<'b', Item> {};

struct Whole {
    template <class T> void operator()(const T &value) const { put(value); }
};
template <class Put> constexpr bool is_whole = false;
template <> constexpr bool is_whole<Whole> = true;

// Reads the arguments that are `Left`, but no optional one that was not sent, and calls.
template <int Required, class... Left> struct Caller {
    template <class Function, class Put, class... Done> static void call(Function function, Put put_result, long, Done &...done) {
        long position = 0, filled = 0;
        using Result = plain<decltype(function(done.pass()...))>;
        porism_say("=");
        if constexpr (code<Result> == PORISM_VOID) {
            porism_listen();
            function(done.pass()...);
            porism_say("N");
            porism_put_printed();
        } else {
            auto &&result = function(done.pass()...);
            if constexpr (code<Result> > 0 && code<Result> < PORISM_BOOL) filled = result;
            put_result(result);
        }
        (done.report(position, filled), ...);
    }
};

template <int Required, class Next, class... Left> struct Caller<Required, Next, Left...> {
    template <class Function, class Put, class... Done> static void call(Function function, Put put_result, long length, Done &...done) {
        if constexpr (sizeof...(Done) >= Required) {
            if (!porism_has_more()) return Caller<Required>::call(function, put_result, length, done...);
        }
        Next next;
        next.get(length);
        Caller<Required, Left...>::call(function, put_result, length, done..., next);
    }
};

template <class Class> Class &object() {
    static Class *one = new Class();
    return *one;
}

// `Class` is that of the object which a method needs, or else `int`.
template <class Class, int Required, class... Arguments, class Function, class Put = Whole>
void offer(Function function, Put put_result = {}) {
    if constexpr (!__is_constructible(Class)) {
        porism_say("object");
    } else {
        auto bound = [&](auto &&...all) -> decltype(auto) { return function(object<Class>(), all...); };
        if constexpr (!(Arguments::is_usable && ...)) {
            porism_say("void"), (Arguments::say(), ...);
        } else if (porism_is_listing) {
            using Result = plain<decltype(bound(some<Arguments>().pass()...))>;
            is_whole<Put> ? say_type<Result>() : porism_say("record");
            (Arguments::say(), ...);
        } else {
            Caller<Required, Arguments...>::call(bound, put_result, 0);
        }
    }
}

}  // namespace porism
