using System;
using ThermoBench.Firmware.Hardware;

namespace ThermoBench.Firmware.Safety
{
    /// <summary>Who has yet to turn the source down.</summary>
    internal enum Parker
    {
        Nobody,
        Operator,
        Bench,
    }

    /// <summary>Keeps through a power cut that the source of an ended run is not parked. The journal ends with the run.</summary>
    internal sealed class UnparkedFile
    {
        // The name says all, so a damaged file says it too.
        private const string ForBench = "serial-on";
        private const string ForOperator = "manual-on";

        private readonly IDrive _drive;
        private Parker _stored;
        private bool _failed;

        public UnparkedFile(IDrive drive) => _drive = drive;

        public Parker Load()
        {
            foreach (string name in _drive.List())
            {
                if (name == ForBench || name == ForOperator)
                    _stored = name == ForBench ? Parker.Bench : Parker.Operator;
            }

            return _stored;
        }

        /// <summary>A drive that refuses is tried again at the next call. The journal reports its failure.</summary>
        public void Store(Parker parker)
        {
            if (parker == _stored && !_failed)
                return;
            try
            {
                if (parker != Parker.Nobody)
                    _drive.Append(parker == Parker.Bench ? ForBench : ForOperator, new byte[1]);
                if (parker != Parker.Bench)
                    _drive.Delete(ForBench);
                if (parker != Parker.Operator)
                    _drive.Delete(ForOperator);
                _stored = parker;
                _failed = false;
            }
            catch (Exception)
            {
                _failed = true;
            }
        }
    }
}
