using System.Reflection;
using System.Reflection.Emit;

namespace Station.Host.Tests.Layers;

/// <summary>Finds the types that a compiled type names in its signatures, attributes and method bodies.</summary>
internal static class TypeUses
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    public static IEnumerable<Type> Of(Type type)
    {
        var members = type.GetMembers(Declared).Where(member => member is not Type).ToList();
        var attributes = members.Append(type).SelectMany(member => member.CustomAttributes).ToList();
        IEnumerable<Type?> named =
        [
            type.BaseType,
            .. type.GetInterfaces(),
            .. attributes.Select(attribute => attribute.AttributeType),
            .. attributes.SelectMany(attribute => attribute.ConstructorArguments).Select(each => each.Value as Type),
            .. members.SelectMany(InSignature),
            .. members.OfType<MethodBase>().SelectMany(InBody),
        ];
        return named.OfType<Type>().Distinct().SelectMany(Parts).Distinct();
    }

    /// <summary>Takes a type such as List&lt;Plan[]&gt; apart.</summary>
    private static IEnumerable<Type> Parts(Type type) => type switch
    {
        { HasElementType: true } => Parts(type.GetElementType()!),
        { IsGenericParameter: true } => [],
        _ => type.GenericTypeArguments.SelectMany(Parts).Append(type),
    };

    private static IEnumerable<Type?> InSignature(MemberInfo member) => member switch
    {
        FieldInfo field => [field.FieldType],
        MethodBase method =>
            [(method as MethodInfo)?.ReturnType, .. method.GetParameters().Select(each => each.ParameterType)],
        _ => [],
    };

    private static IEnumerable<Type?> InBody(MethodBase method) => method.GetMethodBody() is not { } body ? [] :
    [
        .. body.LocalVariables.Select(local => local.LocalType),
        .. body.ExceptionHandlingClauses
            .Where(clause => clause.Flags == ExceptionHandlingClauseOptions.Clause)
            .Select(clause => clause.CatchType),
        .. MemberTokens(body.GetILAsByteArray()!).SelectMany(token => InOperand(method, token)),
    ];

    private static IEnumerable<Type?> InOperand(MethodBase method, int token)
    {
        var member = method.Module.ResolveMember(
            token,
            method.DeclaringType!.GetGenericArguments(),
            method.IsGenericMethod ? method.GetGenericArguments() : null)!;
        return member switch
        {
            Type type => [type],
            MethodInfo called => [called.DeclaringType, .. called.GetGenericArguments()],
            _ => [member.DeclaringType],
        };
    }

    private static IEnumerable<int> MemberTokens(byte[] il)
    {
        for (var at = 0; at < il.Length;)
        {
            var code = Codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineField or OperandType.InlineMethod
                or OperandType.InlineTok or OperandType.InlineType)
            {
                yield return BitConverter.ToInt32(il, at);
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                _ => 4,
            };
        }
    }
}
