namespace Station.Rf.Saved;

/// <summary>The reader of one family of files. <see cref="SavedFiles"/> lists them.</summary>
internal interface ISavedFormat
{
    /// <summary>Whether the first lines bear this family's marks. A damaged file of the family still does.</summary>
    bool Recognises(SavedText text);

    /// <exception cref="Files.InputException">The file is damaged.</exception>
    SavedFile Read(SavedText text);
}
